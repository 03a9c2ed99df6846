import { expect, test } from 'vitest';
import { cycling } from '../emulation/displays';
import { findDriver } from '../registry';
import { connectEmulated, hex } from '../testing/bench';
import { shown } from '../testing/shown';

function packet(fields) {
  const bytes = hex(`f2 20512345 ${fields}`);
  return Uint8Array.of(
    ...bytes,
    bytes.reduce((sum, byte) => sum ^ byte),
  );
}

// Main display, second display, bar graph, icons.
test.each([
  ['01413039 640100f3 0406 0c4000', '-12.345 V auto dc', -12.345, 'temperature: 24.3 °C', 24.3],
  ['040188d1 063303e8 0011 144000', '350.25 mV ac auto', 0.35025, 'frequency: 1.000 kHz', 1000],
  ['02012ee4 00000000 0006 196008', '12.004 V ac dc high-voltage hold low-battery', 12.004],
  ['46005666 00000000 1000 044000', '87.654 Hz auto', 87.654],
  ['09860000 00000000 0019 044000', 'OL MΩ auto', null],
  ['0c050898 00000000 1000 044000', '2200 µF auto', 0.0022],
  ['0510119e 6e01003a 1000 004000', '451.0 °F', 451, 'battery: 5.8 V', 5.8],
  ['02001e42 b4420001 0003 104b00', '0.7746 V ac average', 0.7746, 'secondary: -0.01 dBm', -0.01],
  ['02027ef4 00000000 0010 304100', '325.00 V ac peak-max', 325],
  ['18032585 15031f44 0004 084000', '96.05 VA dc', 96.05, 'current: 8.004 A dc', 8.004],
  ['18003a9d 15027530 0007 084000', '1500.5 mVA dc', 1.5005, 'current: 300.00 mA dc', 0.3],
  ['01003039 8c000e1e 0006 084000', '1.2345 V dc', 1.2345],
])('%s is %s', (fields, ...expected) => {
  expect(shown('eevblog-121gw', packet(fields))).toEqual(expected);
  expect(shown('eevblog-121gw', packet(fields).subarray(1))).toEqual(expected);
});

test.each([
  ['a wrong checksum', packet('01003039 00000000 0006 084000').map((byte, index) => (index === 8 ? 0 : byte))],
  ['an unknown mode', packet('19003039 00000000 0006 084000')],
  ['a range that the mode lacks', packet('01043039 00000000 0006 084000')],
  ['a reserved bit', packet('21003039 00000000 0006 084000')],
])('no reading from %s', (_, bytes) => {
  expect(shown('eevblog-121gw', bytes)).toEqual([]);
});

test('gives the bar graph, and presses keys', async () => {
  const displays = cycling(['2.0000 V dc']);
  const { connection, packets, traffic } = await connectEmulated(findDriver('eevblog-121gw'), { displays });
  await connection.session.set('hold', true);
  await connection.session.set('backlight', true);
  expect(traffic.out).toEqual([hex('f4 30 32 30 32'), hex('f4 38 35 38 35')]);
  await expect.poll(() => packets.at(-1)?.[0]).toMatchObject({ flags: ['dc', 'hold'], bar: 0.4 });
});
