import fc from 'fast-check';
import { expect, test } from 'vitest';
import { bytesOf } from '../text-lines';
import { readIdentity } from './identity';
import { printable, ResponseReader, TOO_LARGE } from './responses';

const read = (text) => new ResponseReader().push(bytesOf(text));

test.each([
  ['a\r\nb\n\rc\n', ['a', 'b', 'c']],
  ['#15a\nb\r\n\n1\n', ['#15a\nb\r\n', '1']],
  ['#10\n1\n', ['#10', '1']],
  ['1;#203\n\n\n,#11\n\r\n', ['1;#203\n\n\n,#11\n']],
  ['"slot #12"\n1\n', ['"slot #12"', '1']],
  ['#H1F\n#0abc\n#3\nA#12\n', ['#H1F', '#0abc', '#3', 'A#12']],
])('%j is %j', (text, messages) => expect(read(text)).toEqual(messages));

test('a block of any bytes may be cut anywhere', () => {
  fc.assert(
    fc.property(fc.uint8Array({ maxLength: 600, size: 'max' }), fc.integer({ min: 1, max: 9 }), (data, size) => {
      const block = `#4${String(data.length).padStart(4, '0')}${Buffer.from(data).toString('latin1')}`;
      const bytes = bytesOf(`${block}\nnext\n`);
      const reader = new ResponseReader();
      const messages = [];
      for (let start = 0; start < bytes.length; start += size)
        messages.push(...reader.push(bytes.subarray(start, start + size)));
      expect(messages).toEqual([block, 'next']);
    }),
    { seed: 1 },
  );
});

test('a block past the limit is refused at its header, and a line when it gets there', () => {
  expect(read('#71048576')).toEqual([TOO_LARGE]);
  expect(read(`#71048000${'\n'.repeat(1_048_001)}`)[0]).toHaveLength(1_048_009);
  expect(read('1'.repeat(1_048_577))).toEqual([TOO_LARGE]);
});

test('bytes that would steer a terminal are spelt out', () => {
  expect(printable('#14\x1b[\\\xff')).toBe('#14\\x1b[\\x5c\\xff');
});

test.each([
  ['HEWLETT-PACKARD,34401A,0,6-4-2', '34401A', undefined],
  ['Agilent Technologies,34410A,MY47006594,2.35-2.35-0.09-46-09', '34410A', 'MY47006594'],
  ['Keysight, 34465A, 1000, 0.1', '34465A', '1000'],
  ['GW,GDM8251A,2.30', 'GDM8251A', undefined],
  ['Digcreat,XDM1041 -DG,12345678,V4.4.0,3', 'XDM1041 -DG', '12345678'],
])('%s', (text, model, serialNumber) => expect(readIdentity(text)).toMatchObject({ model, serialNumber }));
