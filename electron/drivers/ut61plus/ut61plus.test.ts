import { expect, test } from 'vitest';
import { functionOf } from '@shared/reading';
import { decodeAll } from '../decode';
import { findDriver } from '../registry';
import { connectEmulated, hex } from '../testing/bench';
import { lastFlags, readAs, sentHex } from '../testing/literal';

test.each([
  ['abcd1002312d31322e303334020430303103a7', '-12.034 V', -12.034, 'auto dc'],
  ['abcd100130202038312e343401063234300395', '81.44 mV', 0.08144, 'ac hold'],
  ['abcd10063420312e303035320200313230039d', '1.0052 MΩ', 1005200, 'auto low-battery relative'],
  ['abcd10063120202e4f4c2020040430343003a4', 'OL kΩ', null, ''],
  ['abcd10093220302e34373030000930303003a5', '0.4700 µF', 4.7e-7, 'auto'],
  ['abcd10043220312e3030303300003030300390', '1.0003 kHz', 1000.3, 'auto'],
  ['abcd100e31203132332e3435020438343003b6', '123.45 mA', 0.12345, 'dc max'],
  ['abcd10003320203332352e3100063035340393', '325.1 V', 325.1, 'ac high-voltage peak-max'],
  ['abcd1019312020352e30303101003030300397', '5.001 V', 5.001, 'auto dc'],
  ['abcd1019312020302e3032300000303038039a', '0.020 V', 0.02, 'ac auto'],
  ['abcd101430202020454620200000303430038b', '----', null, ''],
  ['abcd101b312020312e3233340000303030039c', '----', null, ''],
])('%s is %s', (bytes, ...reading) => {
  expect(readAs('uni-t-ut61e+', bytes)).toEqual([reading]);
});

test('the two parts of AC+DC are different functions, so nothing averages them', () => {
  const parts = hex('abcd1019312020352e30303101003030300397 abcd1019312020302e3032300000303038039a');
  const read = decodeAll(findDriver('uni-t-ut61e+').protocol, parts);
  expect(read.map(functionOf)).toEqual(['voltage V dc', 'voltage V ac']);
});

test('reads past acknowledgements and the heartbeat of the Bluetooth adapter, and refuses a wrong sum', () => {
  const reading = 'abcd1002312020352e30303101003034300384';
  expect(readAs('uni-t-ut61e+', `abcd06aaaa6e6703a7 abcd04ff00027b ${reading}`)).toEqual([['5.001 V', 5.001, 'dc']]);
  expect(readAs('uni-t-ut61e+', reading.replace('352e', '362e'))).toEqual([]);
});

test('names the model that answers', () => {
  const { modelOf } = findDriver('uni-t-ut61e+').protocol;
  expect(modelOf(hex('abcd08 55543631422b 02fd'))).toBe('uni-t-ut61b-plus');
  expect(modelOf(hex('abcd04ff00027b'))).toBeUndefined();
});

test('presses Hold', async () => {
  const bench = await connectEmulated(findDriver('uni-t-ut61e+'));
  await bench.connection.session.set('hold', true);
  expect(sentHex(bench)).toContain('abcd034a01c5');
  await expect.poll(() => lastFlags(bench)).toContain('hold');
});

test('a UT61B+ has no Peak key', async () => {
  const { connection } = await connectEmulated(findDriver('uni-t-ut61b+'));
  await expect(connection.session.set('peak', true)).rejects.toThrow(
    'This meter has no key "peak". Its keys are hold,',
  );
});
