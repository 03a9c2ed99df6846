import { expect, test } from 'vitest';
import { findDriver } from '../registry';
import { connectEmulated } from '../testing/bench';
import { readAs, sentHex } from '../testing/literal';

test.each([
  ['ff0220050100000100000000210210400001030001c7cfff01000205f61fff03', '-1.2345 V', -1.2345, 'auto dc'],
  ['ff0220050100000100000000210200400001040001d2040002fd020446cfff03', '-12.34 mV', -0.01234, 'dc'],
  ['ff02200501000001000000002102200000010d000098b70002030405da5bff03', '47.000 kΩ', 47000, 'hold'],
  ['ff02200501000001000000002102100000010e0000d6010000fa0604bf1fff03', '470 µF', 0.00047, 'auto'],
  ['ff02200501000001000000002102102000010d0000393000020604052bb7ff03', 'OL MΩ', null, 'auto'],
  ['ff0220050100000100000000210280080001070002393000010003059883ff03', '1.2345 A', 1.2345, 'ac dc peak-max'],
  ['ff02200501000001000000002102001e000103000039300003000205eeb1ff03', '123.45 V', 123.45, 'ac'],
  ['ff0220050100000100000000210204000001030001020000000002058dd0ff03', '---- V', null, 'dc lead-error'],
])('%s is %s', (bytes, ...reading) => {
  expect(readAs('brymen-bm788bt', bytes)).toEqual([reading]);
});

test('takes the battery from the information packet, and refuses a wrong CRC', () => {
  const reading = 'ff0220050100000100000000210210400001030001c7cfff01000205f61fff03';
  const lowBattery = 'ff011804010266554433221102000000040000017d4dff03';
  expect(readAs('brymen-bm788bt', lowBattery + reading)).toEqual([['-1.2345 V', -1.2345, 'auto dc low-battery']]);
  expect(readAs('brymen-bm788bt', reading.replace('c7cf', 'c6cf'))).toEqual([]);
});

test('asks for the address, gives the password, and then drops no byte', async () => {
  const bench = await connectEmulated(findDriver('brymen-bm788bt'));
  await expect.poll(() => bench.packets.length).toBeGreaterThan(2);
  expect(sentHex(bench)).toEqual([
    'ff0120010100000000000001010100000000000000000000000000001135ff03',
    'ff0120010166554433221151010100000000000000000000000000004543ff03',
  ]);
  expect(bench.connection.counts.droppedBytes).toBe(0);
});

test('says how to reset a password that was changed', async () => {
  const { connection } = await connectEmulated(findDriver('brymen-bm788bt'), { options: { password: '1234' } });
  expect(await connection.closed).toMatchObject({ code: 'refused', message: expect.stringContaining('hold Hz') });
});
