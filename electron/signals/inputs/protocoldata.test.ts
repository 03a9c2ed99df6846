import fc from 'fast-check';
import { expect, test } from 'vitest';
import { dump, levelsOf, read, texts } from '../testing/captures';

const runs = { numRuns: 40 };
const byte = fc.integer({ min: 0, max: 255 });
const list = (item) => fc.array(item, { minLength: 1, maxLength: 12 });
const hex = (value, width = 2) => value.toString(16).toUpperCase().padStart(width, '0');

const file = (header, body) =>
  Buffer.concat([
    Buffer.from('# -- sigrok protocol data values file --\n# -- sigrok protocol data header start --\n'),
    Buffer.from(`${header.join('\n')}\n# -- sigrok protocol data header end --\n`),
    Buffer.from(body),
  ]);

test('UART values decode back, in any frame format', () => {
  const frames = fc.record({
    bits: fc.integer({ min: 5, max: 9 }),
    parity: fc.constantFrom('none', 'odd', 'even'),
    stop: fc.constantFrom(1, 1.5, 2),
    inverted: fc.boolean(),
    baud: fc.integer({ min: 300, max: 250_000 }),
  });
  return fc.assert(
    fc.asyncProperty(frames, list(fc.nat(511)), async ({ bits, parity, stop, inverted, baud }, any) => {
      const values = any.map((value) => value % 2 ** bits);
      const format = `frameformat=${bits}${parity[0]}${stop}${inverted ? ',inverted' : ''}`;
      const capture = await read(file([`bitrate=${baud}`, format, 'textinput=yes'], values.join(' ')));
      const stack = `uart:baudrate=${baud}:data_bits=${bits}:parity=${parity}:stop_bits=${stop}:invert_rx=${inverted}:format=dec`;
      expect(await texts(capture, stack, 'uart=rx-data:rx-warning:rx-parity-err')).toEqual(values.map(String));
    }),
    runs,
  );
});

test('raw bytes decode back, with a header or without', () =>
  fc.assert(
    fc.asyncProperty(list(byte), async (bytes) => {
      expect(await dump(await read(file(['protocol=uart'], bytes)), 'uart', 'uart=rx')).toEqual(bytes);
      expect(await dump(await read(Buffer.from(bytes), 'protocoldata'), 'uart', 'uart=rx')).toEqual(bytes);
    }),
    runs,
  ));

test('SPI transfers decode back, in any mode', () => {
  const settings = [
    fc.nat(3),
    fc.constantFrom('msb-first', 'lsb-first'),
    fc.constantFrom('low', 'high'),
    fc.integer({ min: 2, max: 20 }),
  ];
  return fc.assert(
    fc.asyncProperty(
      ...settings,
      list(list(fc.tuple(byte, byte))),
      async (mode, order, select, megahertz, transfers) => {
        const body = transfers
          .map((words) => `# spi: cs-auto-next=${words.length}\n${words.flat().join(', ')}\n`)
          .join('');
        const capture = await read(
          file(['protocol=spi', `samplerate=${megahertz}M`, `frameformat=cs-${select},mode=${mode},${order}`], body),
        );
        const stack = `spi:cpol=${mode >> 1}:cpha=${mode & 1}:bitorder=${order}:cs_polarity=active-${select}`;
        for (const [index, side] of ['mosi', 'miso'].entries()) {
          const expected = transfers.map((words) => words.map((word) => hex(word[index])).join(' '));
          expect(await texts(capture, stack, `spi=${side}-transfer`)).toEqual(expected);
        }
      },
    ),
    runs,
  );
});

test('I²C messages decode back', () => {
  const message = fc.record({
    address: fc.nat(0x77),
    way: fc.constantFrom('read', 'write'),
    data: list(byte),
    stops: fc.boolean(),
  });
  return fc.assert(
    fc.asyncProperty(list(message), fc.integer({ min: 10, max: 2500 }), async (messages, kilobits) => {
      const body = messages.map(({ address, way, data, stops }) =>
        [
          `# i2c: start ack-next=${data.length} addr-${way}=${address}`,
          data.join(' '),
          stops ? '# i2c: stop\n' : '',
        ].join('\n'),
      );
      const expected = messages.flatMap(({ address, way, data, stops }, index) => [
        messages[index - 1]?.stops === false ? 'Start repeat' : 'Start',
        way === 'read' ? 'Read' : 'Write',
        `Address ${way}: ${hex(address)}`,
        ...data.flatMap((value) => ['ACK', `Data ${way}: ${hex(value)}`]),
        'NACK',
        ...(stops ? ['Stop'] : []),
      ]);
      const capture = await read(file(['protocol=i2c', `bitrate=${kilobits}k`], body.join('')));
      expect(await texts(capture, 'i2c', 'i2c=addr-data')).toEqual(expected);
    }),
    runs,
  );
});

test('a UART frame has the timing of libsigrok', async () => {
  const { rxtx } = levelsOf(await read('A', 'protocoldata:samplerate=1000:bitrate=1000'));
  expect(rxtx).toBe(['111111111111', '0', '10000010', '111', '111111111111'].join(''));
});

test('pseudo-comments set the radix, send a break and fix a line', async () => {
  const serial = await read(
    file(['textinput=yes'], '0x41 0101 0b1\n# a remark\n# textinput: radix=16\n# uart: break idle\n0b; ff'),
  );
  expect(await texts(serial, 'uart', 'uart=rx-data:rx-break')).toEqual([
    '41',
    '41',
    '01',
    '00',
    'Break condition',
    '0B',
    'FF',
  ]);
  const bus = await read(
    '# spi: mosi-only miso-fixed=0xff cs-assert\n1 2\n# spi: cs-release',
    'protocoldata:protocol=spi',
  );
  expect(await texts(bus, 'spi', 'spi=miso-transfer:mosi-transfer')).toEqual(['FF FF', '01 02']);
});

test('a 10-bit address is sent once for a write and the read after it', async () => {
  const body = '# i2c: start addr-write=0x2a5 repeat-start addr-read=0x2a5\n7';
  const capture = await read(body, 'protocoldata:protocol=i2c:frameformat=addr-10bit');
  expect(await texts(capture, 'i2c', 'i2c=address-write:data-read')).toEqual([
    'Write',
    'Address write: 7A',
    'Address write: A5',
    'Data read: 07',
  ]);
});

test('options win over the header', async () => {
  expect((await read(file(['samplerate=2MHz'], 'A'), 'protocoldata:samplerate=4M')).sampleRateHz).toBe(4e6);
});

test.each([
  [['textinput=yes'], '1 zz', 'capture, line 5: "zz" is no number in base 10.'],
  [['textinput=yes'], '256', 'The value 256 does not fit in 8 bits.'],
  [['protocol=spi'], '1 2 3', 'a value for only one of MOSI and MISO'],
  [['protocol=i2c'], '# i2c: begin', '"begin" is no I²C command.'],
  [['speed=9600'], '', 'There is no option "speed" in the header of capture.'],
  [['frameformat=8x1'], '', '"8x1" is no UART frame format.'],
  [['bitrate=2M'], '', 'Set samplerate to at least 2000000.'],
])('the header %j with %j is refused', async (header, body, message) => {
  await expect(read(file(header, body))).rejects.toThrow(message);
});

test('a damaged first line is not sent as values', async () => {
  await expect(read(Buffer.concat([Buffer.from('> '), file(['protocol=spi'], '1 2')]))).rejects.toThrow(
    'Its first line must be exactly',
  );
});
