import { PREFIX_EXPONENTS } from '@shared/units';
import { cannotShow, markBits, type Display } from '../emulation/display';
import type { Emulation } from '../emulation/emulation';
import { commandReader, functionName } from '../emulation/panel';
import { codeOf, frameOf, framing, isIntact, messageOf, TYPES } from './frame';

const ADDRESS = [0x66, 0x55, 0x44, 0x33, 0x22, 0x11];

// prettier-ignore
const POSITIONS: Readonly<Record<string, readonly [main: number, sub: number, unit: number]>> = {
  'V ac low-impedance': [2, 0, 2], 'V dc low-impedance': [2, 1, 2], 'V ac': [3, 0, 2], 'V dc': [3, 1, 2],
  'V ac dc': [3, 2, 2], 'mV ac': [4, 0, 2], 'mV dc': [4, 1, 2], 'µA ac': [5, 0, 3], 'µA dc': [5, 1, 3],
  'mA ac': [6, 0, 3], 'mA dc': [6, 1, 3], 'A ac': [7, 0, 3], 'A dc': [7, 1, 3], 'A ac dc': [7, 2, 3],
  '°C': [12, 0, 20], '°F': [12, 0, 21], Ω: [13, 0, 4], F: [14, 0, 6], 'Ω continuity': [15, 0, 4],
  'V diode': [16, 0, 2], S: [17, 0, 5], '%': [18, 0, 10], Hz: [19, 0, 8], 'V ac low-pass': [23, 1, 2],
};

function encode(display: Display): Uint8Array {
  const position = POSITIONS[functionName(display)] ?? POSITIONS[display.unit];
  if (!position || display.counts > 99_999 || display.decimals > 4) throw cannotShow(display);
  const [main, sub, unit] = position;
  const dashes = display.state === 'blank';
  const counts = dashes ? 7 : display.negative ? -display.counts : display.counts;
  const modes = markBits(display, { 'peak-max': 128, 'peak-min': 128, relative: 64, hold: 32, auto: 16 });
  const statistics = markBits(display, { max: 24, min: 20, average: 18, 'peak-max': 8, 'peak-min': 4 });
  const state = statistics | (display.negative ? 64 : 0) | (display.state.endsWith('overload') ? 32 : 0);
  const battery = markBits(display, { 'low-battery': 2 });
  const wholeDigits = display.decimals && 5 - display.decimals;
  // prettier-ignore
  const reading = Uint8Array.of(
    1, 0, 0, 1, 0, 0, 0, 0, 0x21, 2, modes | (dashes ? 4 : 0), state, 0, 1, main, 0, sub,
    counts, counts >> 8, counts >> 16, wholeDigits, PREFIX_EXPONENTS[display.prefix], unit, 5,
  );
  return Buffer.concat([
    frameOf(TYPES.information, [1, 2, ...ADDRESS, battery, 0, 0, 0, 4, 0, 0, 1]),
    frameOf(TYPES.reading, reading),
    new Uint8Array(96),
  ]);
}

/** The option `password=1234` makes it a meter whose password was changed. */
export const bm78xEmulation: Emulation = {
  // prettier-ignore
  tour: [
    '4.9871 V dc auto', '-12.034 V dc hold', '230.12 V ac auto', '5.0123 V ac dc auto', '229.8 V ac low-impedance',
    '12.0 V dc low-impedance', '230.1 V ac low-pass', '-121.48 mV dc relative', '53.54 mV ac max', '156.78 µA dc min',
    '3.51 µA ac average', '-12.345 mA dc peak-min', '0.027 mA ac low-battery', '9.810 A dc peak-max', '0.0240 A ac',
    '1.2000 A ac dc', '99.87 Ω auto', '47.000 kΩ auto', '10.052 MΩ auto', 'OL MΩ auto', '-OL V dc', '---- V dc',
    '0.60 Ω continuity', '0.6123 V diode', '12.34 nS', '4.70 nF auto', '470 µF auto', '4.51 mF auto', '23.5 °C',
    '-4.2 °F', '50.001 Hz auto', '32.768 kHz auto', '50.10 %',
  ],
  start(port) {
    let unlocked = false;
    const receive = commandReader(framing, (command) => {
      if (!isIntact(command) || command[3] !== TYPES.command) return false;
      const code = codeOf(command);
      const args = [...command.subarray(14, 18)];
      if (code === 0x0151) unlocked = args.join('') === (port.options.password ?? '0000');
      if (code === 0x0101 || unlocked) port.send(messageOf(TYPES.response, ADDRESS, code, args));
      else port.send(messageOf(TYPES.response, ADDRESS, 0x8001, [code, code >> 8, 3]));
      return true;
    });
    return { intervalMs: 200, tick: () => unlocked && port.send(encode(port.nextDisplay())), receive };
  },
};
