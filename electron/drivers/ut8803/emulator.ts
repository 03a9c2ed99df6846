import { cannotShow, markBits, type Display } from '../emulation/display';
import type { Emulation } from '../emulation/emulation';
import { commandReader, functionName, panelOf } from '../emulation/panel';
import { bytesOf } from '../text-lines';
import { frameOf, framesUpTo, payloadOf } from '../ut61plus/frame';

/** For each function as the display names it: its code, and the range for each count of decimals from 0 to 3. */
// prettier-ignore
const POSITIONS: Readonly<Record<string, readonly [code: number, ranges: string]>> = {
  'mV ac': [0, '0000'], 'V ac': [0, '4321'], 'mV dc': [1, '0000'], 'V dc': [1, '4321'],
  'µA ac': [2, '1000'], 'mA ac': [3, '1100'], 'A ac': [4, '0000'],
  'µA dc': [5, '1000'], 'mA dc': [6, '1100'], 'A dc': [7, '0000'],
  Ω: [8, '0000'], kΩ: [8, '3321'], MΩ: [8, '5554'], 'Ω continuity': [9, '0000'], 'V diode': [10, '0000'],
  µH: [11, '0000'], mH: [11, '3321'], H: [11, '6654'], nF: [14, '2210'], µF: [14, '5543'], mF: [14, '6666'],
  '': [17, '0000'], '°C': [19, '2111'], '°F': [20, '2111'], Hz: [21, '0000'], kHz: [21, '3321'], MHz: [21, '5554'],
  '%': [22, '0000'],
};

function encode(display: Display): Uint8Array {
  const [code, ranges = ''] = POSITIONS[functionName(display)] ?? [];
  const range = ranges[display.decimals];
  if (code === undefined || !range || display.counts > 9999) throw cannotShow(display);
  const padded = String(display.counts).padStart(4, '0');
  const whole = 4 - display.decimals;
  const digits = whole < 4 ? `${padded.slice(0, whole)}.${padded.slice(whole)}` : `${padded}\0`;
  const status = [
    markBits(display, { hold: 1 }) | (display.state.endsWith('overload') ? 4 : 0),
    (markBits(display, { relative: 1, auto: 2 }) ^ 2) | (display.state === 'blank' ? 4 : 0),
    markBits(display, { min: 1, max: 2 }),
  ];
  const text = `${range}${display.negative ? '-' : '+'}${digits}00${status.join('')}00`;
  return frameOf(2, code, ...bytesOf(text));
}

export const ut8803Emulation: Emulation = {
  // prettier-ignore
  tour: [
    '4.987 V dc auto', '-12.03 V dc auto', '987 V dc auto', '-87.6 mV dc relative', '230.5 V ac hold', '53.5 mV ac auto',
    '356.7 µA dc max', '1234 µA ac min', '-45.01 mA dc auto', '120.0 mA ac auto', '9.81 A dc', '0.24 A ac',
    '99.8 Ω auto', '4.701 kΩ auto', '330.2 kΩ auto', '10.05 MΩ auto', 'OL MΩ auto', '-OL V dc', '0.6 Ω continuity',
    '0.515 V diode', '220.4 µH auto', '47.10 mH auto', '1.502 H auto', '2.204 nF auto', '47.30 µF auto',
    '4.514 mF auto', '212 _', '23.4 °C', '-4.2 °F', '50.0 Hz auto', '32.77 kHz auto', '1.843 MHz auto', '50.1 %',
  ],
  start(port) {
    const panel = panelOf(port);
    const receive = commandReader(framesUpTo(2), (frame) => {
      const command = payloadOf(frame);
      if (command?.length === 2 && command[0] === 0x46) panel.pressHold();
      return command !== undefined;
    });
    return { intervalMs: 333, tick: () => port.send(encode(panel.next())), receive };
  },
};
