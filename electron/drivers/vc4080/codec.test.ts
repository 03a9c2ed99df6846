import { expect, test } from 'vitest';
import { connectEmulated } from '../testing/bench';
import { findDriver } from '../registry';
import { sentText } from '../testing/literal';
import { shown } from '../testing/shown';

const packet = (fields, modes = '__________') => `${fields.replaceAll(' ', '')}00000900009${modes}\r\n`;
const read = (fields, modes?) => shown('voltcraft-4080', packet(fields, modes));

// prettier-ignore
test.each([
  ['CDASA 099872 01234', ['99.87 nF auto series', 9.987e-8, 'secondary: 0.0123 auto series', 0.0123, 'test-frequency: 1 kHz', 1000]],
  ['CQBPM 099872 95121', ['998.7 nF parallel', 9.987e-7, 'secondary: 951.2 parallel', 951.2, 'test-frequency: 120 Hz', 120]],
  ['LRASM 100240 04471', ['1002.4 µH series', 0.0010024, 'secondary: 4.47 Ω series', 4.47, 'test-frequency: 1 kHz', 1000]],
  ['LRBPM 022055 12345', ['220.5 H parallel', 220.5, 'secondary: 123.4 kΩ parallel', 123400, 'test-frequency: 120 Hz', 120]],
  ['R_A_M 082156 00009', ['8.215 MΩ', 8215000, 'test-frequency: 1 kHz', 1000]],
  ['CDASM 900006 00009', ['OL µF series', null, 'secondary: OL series', null, 'test-frequency: 1 kHz', 1000]],
  ['CDASM 812343 01234', ['---- nF series', null, 'secondary: ---- series', null, 'test-frequency: 1 kHz', 1000]],
])('%s', (fields, expected) => expect(read(fields)).toEqual(expected));

test.each(['CRASM 010006 12345', 'CRASM 010000 12341', 'LRASM 010000 12345', 'CDASM 010003 12345'])(
  '%s has a secondary range that does not exist',
  (fields) => expect(read(fields)[3]).toBeNull(),
);

test.each([
  ['__H______B', '100.0 Ω hold low-battery'],
  ['_F_R___BA_', '100.0 Ω fuse recording'],
  ['___M______', '100.0 Ω max'],
  ['___I______', '100.0 Ω min'],
  ['___A______', '100.0 Ω average'],
  ['___X______', '100.0 Ω max-min'],
  ['____R_____', '100.0 Ω relative'],
  ['S___S_____', '---- Ω setup'],
  ['_____L____', '---- Ω sorting'],
  ['______T___', '---- Ω sorting'],
  ['______S___', '---- Ω setup'],
])('the modes %s', (modes, expected) => expect(read('R_A_M 010002 00009', modes)[0]).toBe(expected));

test.each([
  'CDCSA 099872 01234',
  'CDASA 299872 01234',
  'CDASA 099877 01234',
  'CDASA 09x872 01234',
  'CDASA 09872 01234',
])('%s is no packet', (fields) => expect(read(fields)).toEqual([]));

test.each([
  [{}, 'c344'],
  [{ parity: 'stripped' }, '4344'],
])('is asked with N, and is read with or without the parity bit: %o', async (options, start) => {
  const bench = await connectEmulated(findDriver('peaktech-2165'), { options });
  await expect.poll(() => bench.packets[0]?.[0].display).toBe('99.87 nF');
  expect(sentText(bench)[0]).toBe('N');
  expect(Buffer.from(bench.traffic.in[0]).toString('hex', 0, 2)).toBe(start);
});
