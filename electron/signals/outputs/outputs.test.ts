import { execFileSync } from 'node:child_process';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { outside } from '../../../e2e/testing/outside';
import { generateCapture } from '../generator';
import { captureOf, fileOf, levelsOf, read, write } from '../testing/captures';

const capture = { ...captureOf({ A: '0011001100', '=B': '1111111101' }), triggerSample: 9 };
const linesOf = async (format) => (await write(capture, format)).toString().split('\n').slice(0, -1);
const heading = ['Benchlog', 'Acquisition with 2/2 channels at 1 kHz'];
const noise = (channels, samplerate, analog = 0) =>
  generateCapture({ pattern: 'random', samplerate, logic_channels: channels, analog_channels: analog }, 501);

test.each([
  ['bits', [...heading, 'A:00110011 00', '=B:11111111 01', 'T:          ^ 9']],
  ['hex:width=8', [...heading, 'A:33 ', '=B:ff ', 'A:00 ', '=B:40 ', 'T:^ 1']],
  ['ascii', [...heading, 'A:../"\\./"\\.', '=B:""""""""\\/', 'T:         ^ 9']],
  [
    'csv:header=no:label=channel:dedup=true',
    ["Time [s],A,'=B", '0,0,1', '0.002,1,1', '0.004,0,1', '0.006,1,1', '0.008,0,0', '0.009,0,1'],
  ],
])('%s', async (format, lines) => {
  expect(await linesOf(format)).toEqual(lines);
});

test('analog values are printed for every sample', async () => {
  const volts = await read('V\n0.1\n0.1\n-2.5\n');
  expect((await write(volts, 'analog')).toString()).toBe('V: 0.1\nV: 0.1\nV: -2.5\n');
});

test('gnuplot has a row for each change', async () => {
  const rows = (await linesOf('gnuplot')).filter((line) => !line.startsWith('#'));
  expect(rows).toEqual(['1\t0 1 ', '3\t1 1 ', '5\t0 1 ', '7\t1 1 ', '9\t0 0 ', '10\t0 1 ']);
});

test('a standard timescale is a power of ten', async () => {
  const text = (await write(captureOf({ A: '01' }, 25e6), 'vcd:timescale=standard')).toString();
  expect(text).toMatch(/\$timescale 10 ns \$end[^]*#0 0!\n#4 1!\n#8\n$/);
});

test('a capture that stands for terabytes is not spelt out', async () => {
  await expect(write({ ...capture, sampleCount: 1e12 }, 'binary')).rejects.toThrow('larger than the limit of 16 GiB');
});

test.each(['srzip', 'vcd', 'csv', 'csv:dedup=yes'])('%s is read back as it was written', (format) =>
  fc.assert(
    fc.asyncProperty(
      fc.integer({ min: 1, max: 32 }),
      fc.constantFrom(50, 1e6, 24e6, 32e6),
      fc.nat(2),
      async (channels, rateHz, analog) => {
        const written = noise(channels, rateHz, analog);
        const back = await read(await write(written, format));
        expect([back.sampleRateHz, levelsOf(back)]).toEqual([rateHz, levelsOf(written)]);
        expect(back.analog.map(({ values }) => [...values])).toEqual(written.analog.map(({ values }) => [...values]));
      },
    ),
    { numRuns: 8 },
  ),
);

describe.skipIf(!outside.sigrokCli)('sigrok-cli', () => {
  const sigrok = (path, format) => execFileSync(outside.sigrokCli, ['-i', path, '-O', format]);
  /** Without the lines that name the program, or the rate that it worked out, or a rounded analog value. */
  const body = (bytes) => bytes.toString().replace(/^(libsigrok|Benchlog|Acquisition|META|A0:|; ).*\n/gm, '');

  test.each([
    ['srzip', 3, 1e6, 0],
    ['srzip', 20, 24e6, 1],
    ['vcd', 3, 25e6, 0],
    ['vcd', 20, 24e6, 1],
  ])('reads the same samples from our %s (%i channels, %i Hz, %i analog)', async (format, ...shape) => {
    const written = noise(...shape);
    const path = fileOf(await write(written, format), format === 'vcd' ? 'a.vcd' : 'a.sr');
    expect(body(sigrok(path, 'bits'))).toBe(body(await write(written, 'bits')));
  });

  test.each(['hex', 'ascii', 'ols', 'csv', 'binary'])('writes %s as we do', async (format) => {
    const written = noise(11, 1e6);
    const path = fileOf(await write(written, 'srzip'), 'a.sr');
    const comparable = (bytes) => (format === 'binary' ? [...bytes] : body(bytes));
    expect(comparable(await write(written, format))).toEqual(comparable(sigrok(path, format)));
  });

  test.each(['vcd', 'csv', 'csv:time=true:label=channel'])('writes a %s that we read', async (format) => {
    const written = noise(5, 1e6);
    const back = await read(sigrok(fileOf(await write(written, 'srzip'), 'a.sr'), format));
    expect([back.sampleRateHz, levelsOf(back)]).toEqual([1e6, levelsOf(written)]);
  });
});
