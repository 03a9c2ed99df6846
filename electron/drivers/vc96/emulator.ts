import { isOverload } from '../emulation/dial';
import { cannotShow, type Display } from '../emulation/display';
import { streamingMeter } from '../emulation/emulation';
import { lcdText } from '../emulation/lcd-layout';

function modeOf({ marks, unit }: Display): string | undefined {
  if (marks.has('diode')) return 'DIO';
  if (unit === 'Ω') return marks.has('continuity') ? 'BEP' : 'OHM';
  if (unit === 'V' || unit === 'A') return (marks.has('ac') ? 'AC' : 'DC') + unit;
  return unit === '' ? 'hfe' : undefined;
}

function encode(display: Display): Uint8Array {
  const mode = modeOf(display);
  if (!mode || display.state === 'blank') throw cannotShow(display);
  const digits = isOverload(display) ? 'O.L ' : lcdText(display, 4);
  const unit = display.symbol.replace('Ω', '').replace('k', 'K').replace('µ', 'u');
  return Buffer.from(`${mode}${display.negative ? '-' : ' '}${digits.padStart(5)}${unit.padEnd(2)}\r\n`);
}

// prettier-ignore
const TOUR = [
  '1.563 V dc', '-27.40 V dc', '232.1 V ac', '-199.9 mV dc', '75.3 µA dc', '-18.25 mA dc', '2.50 A ac', '68.2 Ω',
  '1.803 kΩ', '3.301 MΩ', 'OL MΩ', '0.8 Ω continuity', '0.642 V diode', '180 _',
];

export const vc96Emulation = streamingMeter(500, TOUR, encode);
