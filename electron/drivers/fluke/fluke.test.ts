import { expect, test } from 'vitest';
import { decodeAll } from '../decode';
import { findDriver } from '../registry';
import { connectEmulated } from '../testing/bench';
import { lastFlags, readAs, sentText } from '../testing/literal';

const reply = (line) => Buffer.from(`0\r${line}\r`);

test.each([
  ['fluke-187', 'QM,+47.66 KOhms', '47.66 kΩ', 47660, ''],
  ['fluke-187', 'QM,-121.43 mV DC', '-121.43 mV', -0.12143, 'dc'],
  ['fluke-187', 'QM,+1.500 A AC+DC', '1.500 A', 1.5, 'ac dc'],
  ['fluke-187', 'QM,+0.95 uFarads', '0.95 µF', 9.5e-7, ''],
  ['fluke-187', 'QM,+0023.0 Deg C', '23.0 °C', 23, ''],
  ['fluke-187', 'QM,-12.04 dBm', '-12.04 dBm', -12.04, ''],
  ['fluke-187', 'QM,+8.33 mS', '8.33 ms', 0.00833, ''],
  ['fluke-187', 'QM,+12.34 nS', '12.34 nS', 1.234e-8, ''],
  ['fluke-187', 'QM,Out of range...  MOhms', 'OL MΩ', null, ''],
  ['fluke-187', 'QM,Out of Range', 'OL', null, ''],
  ['fluke-187', 'QM,----- V DC', '---- V', null, 'dc'],
  ['fluke-287', '-0.023E-3,VDC,NORMAL,NONE', '-0.023 mV', -0.000023, 'dc'],
  ['fluke-287', '979.0E-6,AAC_PLUS_DC,NORMAL,NONE', '979.0 µA', 0.000979, 'ac dc'],
  ['fluke-287', '0.5498E0,VDC,NORMAL,GOOD_DIODE', '0.5498 V', 0.5498, 'diode'],
  ['fluke-287', '0.31E0,OHM,NORMAL,SHORT_CIRCUIT', '0.31 Ω', 0.31, 'continuity'],
  ['fluke-287', '-9.99999999E+37,VDC,OL_MINUS,NONE', '-OL V', null, 'dc'],
  ['fluke-287', '+9.99999999E+37,CEL,OPEN_TC,NONE', '---- °C', null, ''],
])('%s reads %s', (id, line, ...reading) => {
  expect(readAs(id, reply(line))).toEqual([reading]);
});

test('reads all displays of a 289 in peak mode, but none that is empty', () => {
  const line = [
    'MV_AC,PEAK_MIN_MAX,MANUAL,VAC,50,-3,ON,1700000000.000,2,HOLD,MIN_MAX_AVG,6',
    'LIVE,0.00999,VAC,-3,2,5,NORMAL,NONE,1700000001.000',
    'PRIMARY,0.0052,VAC,-3,2,5,NORMAL,NONE,1700000001.000',
    'SECONDARY,0,NONE,0,0,5,INACTIVE,NONE,0.000',
    'MINIMUM,-2e-05,V,-3,2,5,NORMAL,NONE,1700000001.000',
    'MAXIMUM,1e+38,V,-3,2,5,OL,NONE,1700000001.000',
    'AVERAGE,1e+38,NONE,0,0,5,INVALID,NONE,0.000',
  ].join();
  expect(decodeAll(findDriver('fluke-289').protocol, reply(line))).toMatchObject([
    { channel: 'main', display: '5.20 mV', value: 0.0052, flags: ['ac', 'hold', 'high-voltage'] },
    { channel: 'min', display: '-0.02 mV', value: -0.00002, flags: ['peak-min'] },
    { channel: 'max', state: 'overload', flags: ['peak-max'] },
  ]);
});

test.each([
  ['a reply that began before we listened', '23E-3,VDC,NORMAL,NONE\r'],
  ['the tail of a damaged reply', '0\r-1\xb2.345E0,VDC,NORMAL,NONE\r'],
  ['a reply that lost its sign to noise', '0\r\xad12.345E0,VDC,NORMAL,NONE\r'],
  ['an overload that claims to be normal', '0\r+9.99999999E+37,VDC,NORMAL,NONE\r'],
  ['a reply of the other series', '0\rQM,+47.66 KOhms\r'],
])('gives nothing for %s', (_, text) => {
  expect(readAs('fluke-287', Buffer.from(text, 'latin1'))).toEqual([]);
});

test('names the model that answers', () => {
  expect(findDriver('fluke-dmm').protocol.modelOf(Buffer.from('FLUKE 289,V1.00,95081087\r'))).toBe('fluke-289');
});

test('asks a 287 for its serial number, and presses Hold', async () => {
  const bench = await connectEmulated(findDriver('fluke-287'));
  await bench.connection.session.set('hold', true);
  expect(bench.connection.session.identity).toBe('95081087');
  expect(sentText(bench)).toEqual(['ID\r', 'QDDA\r', 'PRESS HOLD\r']);
  await expect.poll(() => lastFlags(bench)).toContain('hold');
});

test('reports a key that the meter refuses', async () => {
  const driver = findDriver('fluke-187');
  const { emulation } = findDriver('fluke-287').protocol;
  const bench = await connectEmulated({ ...driver, protocol: { ...driver.protocol, emulation, poll: undefined } });
  await expect(bench.connection.session.set('hold', true)).rejects.toMatchObject({ code: 'refused' });
  expect(sentText(bench)).toEqual(['ID\r', 'SF 11\r']);
});
