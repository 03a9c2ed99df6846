import { isOverload } from '../emulation/dial';
import { cannotShow, type Display } from '../emulation/display';
import { streamingMeter } from '../emulation/emulation';
import { lcdText } from '../emulation/lcd-layout';

// prettier-ignore
const UNIT_WORDS: Readonly<Record<string, string>> = {
  V: 'V', A: 'A', VA: 'VA', Ω: 'ohm', F: 'F', Hz: 'Hz', dB: 'dB', '%': '%+', s: 's+', '': 'Cnt+',
};
const MARK_WORDS = { ac: 'ac', dc: 'dc', diode: 'd', 'peak-max': 'Pk+', 'peak-min': 'Pk-' };

function encode(display: Display): Uint8Array {
  const unit = UNIT_WORDS[display.unit];
  if (!unit || display.state === 'blank') throw cannotShow(display);
  const marks = Object.entries(MARK_WORDS).flatMap(([mark, word]) => (display.marks.has(mark) ? word : []));
  const digits = isOverload(display) ? 'O.L  ' : lcdText(display, 5);
  const label = (display.prefix.replace('µ', 'u') || ' ') + unit + marks.join('+');
  return Buffer.from(`${display.negative ? '-' : ' '}${digits.padStart(6)}${label.padEnd(8)}\r`);
}

// prettier-ignore
const TOUR = [
  '4.9987 V dc', '-48.012 V dc', '230.15 V ac', '12.345 V ac dc', '-250.04 mV dc', '325.2 V peak-max', '-324.8 V peak-min',
  '450.12 µA dc', '-20.001 mA dc', '2.5004 A ac', '100.03 Ω', '47.012 kΩ', '4.7003 MΩ', 'OL MΩ', '0.6150 V diode',
  '47.10 nF', '10.05 µF', '49.998 Hz', '125.00 kHz', '40.02 %', '1.2500 ms', '1024 _', '-6.02 dB ac', '15.25 VA',
];

export const asyciiEmulation = streamingMeter(1000, TOUR, encode);
