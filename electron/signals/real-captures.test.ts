import { createHash } from 'node:crypto';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { outside } from '../../e2e/testing/outside';
import { readCapture } from './reading';
import { decode } from './testing/captures';

const folder = join(outside.captures ?? '', 'logic');
const cases = outside.captures ? JSON.parse(readFileSync(join(folder, 'cases.json'), 'utf8')) : [];

/** The wording of Modbus is ours, but its ranges and numbers are sigrok's. */
const numbersOf = (line) => line.match(/0x[\dA-F]+|\d+|ON|OFF/g).join(' ');

describe.skipIf(!outside.captures)('captures of real buses', () => {
  test('there are 28', () => expect(cases).toHaveLength(28));

  test.each(cases)('$file gives the lines that sigrok gives', async ({ file, args, expected, lines, sortedSha256 }) => {
    const ours = await decode(await readCapture(join(folder, file)), args[1], args[3], { sampleNumbers: true });
    if (expected) {
      const comparable = (all) => all.map((line) => (file.startsWith('modbus') ? numbersOf(line) : line)).sort();
      expect(comparable(ours)).toEqual(
        comparable(readFileSync(join(folder, expected), 'utf8').split('\n').filter(Boolean)),
      );
    } else {
      expect(ours).toHaveLength(lines);
      expect(createHash('sha256').update(ours.sort().join('\n')).digest('hex')).toBe(sortedSha256);
    }
  });
});
