import { describe, expect, test } from 'vitest';
import { captureOf, decode, dump, read, texts } from '../testing/captures';

const stretch = (bits, times) => [...bits.replaceAll(' ', '')].map((bit) => bit.repeat(times)).join('');
const serial = (bytes, options = '') => read(Buffer.from(bytes), `protocoldata:protocol=uart${options}`);

describe('uart', () => {
  const line = (bits) => captureOf({ RX: stretch(bits, 4) }, 4000);

  test('marks each part of a frame', async () => {
    const capture = line('1 0 1000001 1 1 1');
    expect(
      await decode(capture, 'uart:baudrate=1000:data_bits=7:parity=odd', 'uart=rx-data-vals', { sampleNumbers: true }),
    ).toEqual(['4-8 uart-1: Start bit', '8-36 uart-1: 41', '36-40 uart-1: Parity bit', '40-44 uart-1: Stop bit']);
  });

  test.each([
    ['format=ascii', 'A'],
    ['format=dec', '65'],
    ['format=oct', '101'],
    ['format=bin', '01000001'],
    ['bit_order=msb-first', '82'],
  ])('%s gives %s', async (option, text) => {
    expect(await texts(line('1 0 10000010 1 1'), `uart:baudrate=1000:${option}`, 'uart=rx-data')).toEqual([text]);
  });

  test('a line held low is a frame error and a break', async () => {
    const found = await texts(line('1 0 00000000 0 00 11'), 'uart:baudrate=1000', 'uart=rx-warnings:rx-breaks');
    expect(found).toEqual(['Frame error', 'Break condition']);
  });

  test('gives no value for a frame that the capture cuts off', async () => {
    expect(await texts(line('1 0 1000'), 'uart:baudrate=1000', 'uart=rx-data')).toEqual([]);
  });

  test('joins packets, and dumps bytes', async () => {
    const capture = await serial('ok\nno\n');
    expect(await texts(capture, 'uart:format=ascii:rx_packet_delim=10', 'uart=rx-packet')).toEqual([
      'ok[0A]',
      'no[0A]',
    ]);
    expect(await texts(capture, 'uart:rx_packet_len=3', 'uart=rx-packet')).toEqual(['6F 6B 0A', '6E 6F 0A']);
    expect(await dump(capture, 'uart', 'uart=rx')).toEqual([0x6f, 0x6b, 10, 0x6e, 0x6f, 10]);
  });
});

test('spi drops a word that the chip select cuts short', async () => {
  const capture = captureOf({ clk: '0 0101 0 01010101 0', mosi: '0 1111 0 11000011 0', cs: '1 0000 1 00000000 1' });
  const found = await decode(capture, 'spi:clk=clk:mosi=mosi:cs=cs:wordsize=4', 'spi=mosi-data:mosi-transfer', {
    sampleNumbers: true,
  });
  expect(found).toEqual(['1-5 spi-1: ', '7-15 spi-1: 09', '6-14 spi-1: 09']);
});

test('timing rounds halves as C does, and averages', async () => {
  const capture = captureOf({ a: `0${'1'.repeat(128)}${'0'.repeat(2000)}1` }, 1e6);
  expect(await texts(capture, 'timing:delta=yes', 'timing')).toEqual([
    '128.000 μs (7.812 kHz)',
    '128.000 μs (7.812 kHz)',
    '2.000 ms (500.000 Hz)',
    '1.064 ms (939.850 Hz)',
    '1.872 ms (534.188 Hz)',
  ]);
});

describe('can', () => {
  const stuff = (bits) => {
    let wire = '';
    for (const bit of bits.replaceAll(' ', '')) {
      wire += bit;
      if (/(0{5}|1{5})$/.test(wire)) wire += 1 - bit;
    }
    return wire;
  };
  /** Long division by x^15 + x^14 + x^10 + x^8 + x^7 + x^4 + x^3 + 1. */
  const withCrc = (spaced) => {
    const bits = spaced.replaceAll(' ', '');
    let rest = BigInt(`0b${bits}`) << 15n;
    for (let shift = BigInt(bits.length); shift >= 0n; shift--)
      if ((rest >> (shift + 15n)) & 1n) rest ^= 0xc599n << shift;
    return bits + rest.toString(2).padStart(15, '0');
  };
  const frame = (bits) => `${stuff(bits)} 1 0 1 1111111 111`;
  const run = (wire, classes) => texts(captureOf({ rx: stretch(`111 ${wire}`, 10) }, 1e7), 'can', `can=${classes}`);
  const data = '0 00100100011 0 0 0 0001 10100101';

  test('a remote frame has a length but no data', async () => {
    expect(await run(frame(withCrc('0 00100100011 1 0 0 0010')), 'id:rtr:dlc:data:eof:warning')).toEqual([
      'Identifier: 291 (0x123)',
      'Remote transmission request: remote frame',
      'Data length code: 2',
      'End of frame',
    ]);
  });

  test('warns of a wrong CRC', async () => {
    expect(await run(frame(withCrc(data)), 'data:warning')).toEqual(['Data byte 0: 0xa5']);
    expect(await run(frame(withCrc(data).replace('10100101', '10100100')), 'warning')).toEqual(['CRC is invalid']);
  });

  test('finds the frame after an error frame', async () => {
    expect(await run(`0 0010 1 000000 11111111 111 ${frame(withCrc(data))}`, 'data:warning')).toEqual([
      'Six equal bits: an error frame, or the wrong bit rate',
      'Data byte 0: 0xa5',
    ]);
  });
});

describe('modbus', () => {
  const run = async (hex, sides) => texts(await serial(Buffer.from(hex, 'hex')), `uart,modbus:${sides}`, 'modbus');

  test('reads an exception', async () => {
    expect(await run('018302c0f1', 'scchannel=RX')).toEqual([
      'Server ID: 1',
      'Function 3 failed: Read Holding Registers',
      'Exception 2: illegal data address',
      'CRC correct',
    ]);
  });

  test('with framegap=0, any pause ends a frame', async () => {
    const lines = await run('010203', 'framegap=0');
    expect(lines.filter((line) => line.startsWith('Server ID'))).toEqual([
      'Server ID: 1',
      'Server ID: 2',
      'Server ID: 3',
    ]);
  });

  test('names the CRC that was due', async () => {
    expect((await run('010300000001840b', 'cschannel=RX:scchannel=TX')).slice(-2)).toEqual([
      'CRC should be 132 10',
      'Faulty frame',
    ]);
  });
});

test('rgb_led_ws281x puts the components of any wire order in their places', async () => {
  const bits = (0x11223344).toString(2).padStart(32, '0');
  const capture = captureOf({ DIN: `0${bits.replace(/./g, (bit) => (bit === '1' ? '11110' : '10000'))}1` }, 4e6);
  expect(await texts(capture, 'rgb_led_ws281x:wireorder=RWGB', 'rgb_led_ws281x=rgb')).toEqual(['#11334422']);
});

describe('meter', () => {
  const stack = 'uart:baudrate=19200:data_bits=7:parity=odd,meter:driver=uni-t-ut61e';
  const traffic = (format) => serial('00\r\n018174;000:0\r\n', `:bitrate=19200:frameformat=${format}`);

  test('annotates the readings of a driver', async () => {
    expect(await decode(await traffic('7o1'), stack, 'meter')).toEqual(['meter-1: 1.8174 V DC AUTO']);
  });

  test('gives no reading from bytes with parity errors', async () => {
    expect(await texts(await traffic('7e1'), stack, 'meter')).toEqual([
      'Packet with a parity or frame error',
      'No UT61E packets. Set the UART to 19200/7o1, or try inverting it.',
    ]);
  });
});

test.each([
  ['urat', undefined, 'There is no decoder "urat".'],
  ['uart:rx=RXD', undefined, 'There is no channel "RXD". Did you mean "RX"?'],
  ['uart:baudrat=9600', undefined, 'There is no option "baudrat" in the uart decoder. Did you mean "baudrate"?'],
  ['uart:parity=odds', undefined, 'The option parity of the uart decoder cannot be "odds". Give one of none, odd,'],
  ['uart:baudrate=0', undefined, 'cannot be "0". Give a whole number from 1 up.'],
  ['uart', undefined, '115200 baud is faster than the sample rate of 1000 Hz.'],
  ['uart', 'uart=data', 'The uart decoder has no annotation "data".'],
  ['uart', 'spi', '-A names "spi", which is not among the decoders.'],
  ['i2c:scl=RX', undefined, 'The i2c decoder needs a channel for sda.'],
  ['modbus', undefined, 'The modbus decoder reads the output of uart.'],
  ['uart,meter', undefined, 'The meter decoder needs a driver.'],
])('-P %s -A %s is refused', async (stack, annotations, message) => {
  await expect(decode(captureOf({ RX: '10' }), stack, annotations)).rejects.toThrow(message);
});

test('a decoder that measures time names a missing sample rate', async () => {
  await expect(decode(captureOf({ RX: '10' }, 0), 'uart')).rejects.toThrow('The uart decoder needs a sample rate');
});
