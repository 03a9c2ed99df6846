import { expect, test } from 'vitest';
import { hex } from '../testing/bench';
import { shown } from '../testing/shown';

const read = (packets) => shown('mastech-ms2115b', hex(packets));

test.each([
  ['55 0a 01 00 2efb 0000 00', '-1.234 V auto dc', -1.234],
  ['55 02 03 00 f608 7117 01', '229.4 V ac', 229.4, 'frequency: 60.01 Hz', 60.01],
  ['55 09 00 00 c70d 0000 01', '35.27 A dc', 35.27],
  ['55 04 05 00 0019 0000 00', 'OL MΩ auto', null],
  ['55 0b 00 00 280a 0000 01', 'OL V diode', null],
  ['55 03 00 00 0400 0000 01', '1 continuity', 1],
  ['55 05 06 00 9808 0000 00', '2.200 mF auto', 0.0022],
  ['55 06 00 03 cd0c fa00 00', '32.77 kHz auto', 32770, 'duty-cycle: 25.0 %', 25],
])('%s is %s', (packet, ...expected) => {
  expect(read(packet)).toEqual(expected);
});

test('undocumented bits are accepted only after a plain packet, and hide the second display', () => {
  const marked = '55 12 03 00 f608 7117 01';
  expect(read(marked)).toEqual([]);
  expect(read(`55 09 00 00 c70d 0000 01 ${marked}`)).toEqual(['35.27 A dc', 35.27, '229.4 V ac', 229.4]);
});

test('a value that looks like a new start counts only if a packet follows it', () => {
  const next = '55 04 00 00 0100 0000 00';
  expect(read(`55 04 00 00 5504 0000 00 ${next}`)).toEqual(['110.9 Ω auto', 110.9, '0.1 Ω auto', 0.1]);
  expect(read(`55 04 00 00 ${next}`)).toEqual(['0.1 Ω auto', 0.1]);
});
