import { answeringMeter } from '../emulation/answering-meter';
import { isOverload } from '../emulation/dial';
import { cannotShow, type Display } from '../emulation/display';
import { lcdText } from '../emulation/lcd-layout';

const REQUEST = [0x44];

/** By mark, or else by unit. */
// prettier-ignore
const MODES: Readonly<Record<string, string>> = {
  dc: 'DC', ac: 'AC', diode: 'DI', min: 'MN', max: 'MX', average: 'AG',
  Ω: 'OH', F: 'CA', Hz: 'FR', '°C': 'TE', '°F': 'TE', dBm: 'dB', W: 'WT', '': 'HF',
};

function line(display: Display): string {
  const mode = [...display.marks, display.unit].map((name) => MODES[name]).find(Boolean);
  if (!mode || display.state === 'blank') throw cannotShow(display);
  const digits = isOverload(display) ? ' O.L' : lcdText(display, display.counts > 9999 ? 5 : 4);
  const unit = display.symbol.replace('Ω', 'Ohm').replace('k', 'K').replace('µ', 'u').replace('°', '');
  const signed = (display.negative ? '-' : ' ') + digits;
  return `${mode}${signed.padEnd(6).padStart(7)}${unit.padStart(4)}\r`;
}

// prettier-ignore
const TOUR = [
  '1.502 V dc', '-13.79 V dc', '1.9999 V dc', '228.4 V ac', '750 V ac', '-57.4 mV dc', '-OL mV dc', '123.4 µA dc',
  '3.999 mA ac', '-10.25 A dc', '102.6 Ω', '4.698 kΩ', '10.03 MΩ', 'OL MΩ', '612 mV diode', '470 pF', '33.10 nF',
  '2.205 µF', '1.000 kHz', '1.843 MHz', '-12 °C', '248 _',
];

export const metex14Emulation = answeringMeter(REQUEST, TOUR, (display) => Buffer.from(line(display)));

const FOUR_DISPLAY_TOUR = [
  '5.003 V dc | 4.998 V min | 5.011 V max | 5.004 V average',
  '230.1 V ac | 0.050 kHz | 49.4 dBm | 230.3 V ac',
  '-38.20 mA dc | -38.11 mA dc | -38.02 mA dc | -37.95 mA dc',
  '60.5 W | 229.8 V ac | 0.263 A ac | 0.050 kHz',
  'OL MΩ | 12.04 MΩ | 987.0 kΩ | 99.8 Ω',
  '21 °C | 70 °F | 22 °C | 20 °C',
];

/** A small display that it is not told about repeats the main one. */
export const fourDisplayEmulation = answeringMeter(REQUEST, FOUR_DISPLAY_TOUR, (display) => {
  const small = [0, 1, 2].map((index) => display.others[index] ?? display);
  return Buffer.from([display, ...small].map(line).join(''));
});
