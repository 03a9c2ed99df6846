import { expect, test } from 'vitest';
import { readingOf } from '@shared/testing/readings';
import { spokenText } from './spoken';

test.each([
  ['4.702 kΩ', '4 point 7 0 2 kilo ohms'],
  ['-81.40 mV dc', 'minus 81 point 4 0 milli volts'],
  ['230 V ac', '230 volts A C'],
])('%s is spoken as "%s"', (text, words) => expect(spokenText(readingOf(text))).toBe(words));
