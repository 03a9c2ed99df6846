import { expect, test } from 'vitest';
import { cycling } from '../emulation/displays';
import { findDriver } from '../registry';
import { connectEmulated } from '../testing/bench';
import { readAs, sentText } from '../testing/literal';

const PLAIN = '000000000110L00000000';
const lines = (...texts) => Buffer.from(texts.map((text) => `${text}\r\n`).join(''));
const round = (configuration, value, status = PLAIN) =>
  lines(`"${status}"`, `"${configuration}"`, value, `"${status}"`, `"${configuration}"`);

// prettier-ignore
test.each([
  ['agilent-u1232', 'V,0,AC', '+9.20000000E-03', PLAIN, '9.2 mV', 0.0092, 'ac'],
  ['agilent-u1232', 'V,2,DC', '-1.20000000E+01', '011000000110L00000100', '-12.00 V', -12, 'dc hold low-battery relative'],
  ['agilent-u1232', 'RES,4', '+1.22600000E+06', PLAIN, '1.226 MΩ', 1226000, ''],
  ['agilent-u1232', 'RES,0', '+9.90000000E+37', '000000000110L00310000', 'OL Ω', null, 'continuity'],
  ['agilent-u1232', 'CAP,0', '+2.20000000E-07', PLAIN, '220 nF', 2.2e-7, ''],
  ['agilent-u1232', 'UA,1,DC', '+3.56700000E+02', PLAIN, '356.7 µA', 0.0003567, 'dc'],
  ['agilent-u1232', 'UA,1,DC', '+3.56700000E-04', PLAIN, '356.7 µA', 0.0003567, 'dc'],
  ['agilent-u1232', 'MV,1,DC', '+2.34000000E+01', '000000010110L00500000', '23.4', 23.4, ''],
  ['agilent-u1241b', 'VOLT:AC +1.000000E+00,+1.000000E-04', '+9.10000000E-01', PLAIN, '910.0 mV', 0.91, 'ac'],
  ['agilent-u1241b', 'T1:K FAR', '-4.20000000E+00', PLAIN, '-4.2 °F', -4.2, ''],
  ['agilent-u1253b', 'VOLT +5.000000E+00,+1.000000E-04', '-9.90000000E+37', '000000000110L00000001', '-OL V', null, 'auto dc'],
  ['agilent-u1253b', 'VOLT:AC +5.000000E+00,+1.000000E-04', '-1.20410000E+01', '00m000000110L00000000', '-12.041 dBm', -12.041, 'ac'],
  ['agilent-u1272a', 'V,1,ACDC', '+5.01200000E+00', PLAIN, '5.012 V', 5.012, 'ac dc'],
  ['keysight-u1282a', 'CURR +6.00000000E-02,+1.00000000E-06', '+1.25000000E-02', PLAIN, '12.500 mA', 0.0125, 'dc'],
  ['keysight-u1282a', 'VOLT +6.00000000E+00,+1.00000000E-04', '+3.25100000E+00', '000040000110L00000000', '3.2510 V', 3.251, 'dc peak'],
  ['agilent-u1242b', 'T2:K CEL', '+2.34000000E+01', PLAIN, '23.4 °C', 23.4, 't2'],
  ['agilent-u1253b', 'PULS:NDUT', '+2.50000000E+01', PLAIN, '25 %', 25, 'negative-pulse'],
  // Either 0.12 mV with a digit more than the display, or 120 mV.
  ['agilent-u1232', 'MV,1,DC', '+1.20000000E-01', PLAIN, '---- mV', null, 'dc'],
  ['keysight-u1282a', 'SQU', '*E', PLAIN, '----', null, ''],
])('%s reads %s with %s', (id, configuration, value, status, ...reading) => {
  expect(readAs(id, round(configuration, value, status))).toEqual([reading]);
});

test('holds back a number that could be volts or millivolts, until another has shown which', () => {
  const [unclear, clear] = [round('MV,0,DC', '+1.20000000E-02'), round('MV,0,DC', '+1.23450000E-02')];
  expect(readAs('agilent-u1272a', Buffer.concat([unclear, clear, unclear])).map(([display]) => display)).toEqual([
    '---- mV',
    '12.345 mV',
    '12 mV',
  ]);
});

test.each([
  ['a key changed the function', lines(`"${PLAIN}"`, '"V,1,DC"', '+5.00000000E+01', `"${PLAIN}"`, '"FREQ,0,AC"')],
  ['the dial was turned', lines(`"${PLAIN}"`, '"V,1,DC"', '*3', '+5.00000000E+01', `"${PLAIN}"`, '"V,1,DC"')],
  [
    'a key turned millivolts into degrees',
    lines(`"${PLAIN}"`, '"MV,1,DC"', '+2.34000000E+01', '"000000010110L00500000"', '"MV,1,DC"'),
  ],
  ['the status was lost', lines('"V,1,DC"', '+5.00000000E+00', `"${PLAIN}"`, '"V,1,DC"')],
])('gives nothing if %s', (_, bytes) => {
  expect(readAs('agilent-u1232', bytes)).toEqual([]);
});

test('decibels are not taken for volts when their key is pressed during a round', () => {
  const volts = '"VOLT:AC +5.000000E+00,+1.000000E-04"';
  const bytes = lines(`"${PLAIN}"`, volts, '-1.20410000E+01', '"00m000000110L00000000"', volts);
  expect(readAs('agilent-u1253b', bytes)).toEqual([]);
});

test('agilent-dmm follows the series that the meter names', async () => {
  const anyModel = findDriver('agilent-dmm');
  const actual = findDriver('keysight-u1282a');
  const driver = { ...actual, protocol: { ...anyModel.protocol, emulation: actual.protocol.emulation } };
  const bench = await connectEmulated(driver, { displays: cycling(['-12.041 dBm ac']) });
  await expect.poll(() => bench.packets[0]).toMatchObject([{ display: '-12.041 dBm' }]);
  expect(sentText(bench).slice(0, 6).join('')).toBe('*IDN?\r\nSTAT?\r\nCONF?\r\nFETC?\r\nSTAT?\r\nCONF?\r\n');
  expect(bench.connection.session.identity).toBe('MY52020136');
  expect(anyModel.protocol.modelOf(bench.traffic.in[0])).toBe('keysight-u1282a');
});
