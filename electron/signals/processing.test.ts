import fc from 'fast-check';
import { expect, test } from 'vitest';
import { generateCapture } from './generator';
import { findTrigger, selectChannels, sliceCapture } from './processing';
import { captureOf, levelsOf, texts, write } from './testing/captures';

const capture = captureOf({ D0: '00110011', D1: '01010101', D2: '00001111', 'A-B': '11111110' });

test('chosen channels are renamed and packed down in their order', async () => {
  const chosen = selectChannels(capture, 'D2=CS,D0-D1');
  expect(Object.keys(levelsOf(chosen))).toEqual(['CS', 'D0', 'D1']);
  expect([...(await write(chosen, 'binary'))]).toEqual([0, 4, 2, 6, 1, 5, 3, 7]);
  expect(levelsOf(selectChannels(capture, 'A-B'))).toEqual({ 'A-B': '11111110' });
  expect(() => selectChannels(capture, 'D0,D7')).toThrow('There is no channel "D7".');
  expect(() => selectChannels(capture, 'D0,D1=D0')).toThrow('has "D0" twice');
});

test.each([
  ['D0=0', 0],
  ['D0=1', 2],
  ['D0=f', 4],
  ['A-B=e', 7],
  ['D2=1,D0=r', 6],
  ['D0=110', 4],
])('the trigger %s is at sample %i', (trigger, sample) => {
  expect(findTrigger(capture.logic, trigger, 8)).toBe(sample);
});

test('a trigger that is wrong or never met is named', () => {
  expect(() => findTrigger(capture.logic, 'D0=r,D1=r', 8)).toThrow('The trigger D0=r,D1=r is never met');
  expect(() => findTrigger(capture.logic, 'D0=x', 8)).toThrow('"D0=x" is no trigger.');
});

test('a slice holds the samples of its range', () => {
  fc.assert(
    fc.property(
      fc.stringMatching(/^[01]{20}$/),
      fc.nat(19),
      fc.integer({ min: 1, max: 30 }),
      (levels, first, count) => {
        expect(levelsOf(sliceCapture(captureOf({ levels }), first, count))).toEqual({
          levels: levels.slice(first, first + count),
        });
      },
    ),
  );
});

test('the pattern generator counts, and speaks three buses', async () => {
  const options = { samplerate: 1e6, logic_channels: 8, analog_channels: 0 };
  expect([...(await write(generateCapture({ ...options, pattern: 'incremental' }, 4), 'binary'))]).toEqual([
    0, 1, 2, 3,
  ]);
  const buses = generateCapture({ ...options, pattern: 'buses' }, 1500);
  expect((await texts(buses, 'uart:rx=D0:format=ascii', 'uart=rx-data')).join('')).toBe('Benchlog 0[0D][0A]');
  expect(await texts(buses, 'i2c:scl=D1:sda=D2', 'i2c=data-read')).toEqual(['Data read: 19', 'Data read: 00']);
  expect(await texts(buses, 'spi:clk=D3:miso=D4:cs=D6', 'spi=miso-transfer')).toEqual(['FF C2 20 15']);
});
