import { cannotShow, markBits, type Display } from '../emulation/display';
import type { Emulation } from '../emulation/emulation';
import { commandReader, digitsOf, functionName, panelOf } from '../emulation/panel';
import { bytesOf } from '../text-lines';
import { frameOf, framesUpTo, payloadOf } from './frame';

/** For each function as the display names it: its code, and the first range that has this prefix. */
// prettier-ignore
const POSITIONS: Readonly<Record<string, readonly [code: number, firstRange: number]>> = {
  'V ac': [0, 0], 'mV ac': [1, 0], 'V dc': [2, 0], 'mV dc': [3, 0], Hz: [4, 0], kHz: [4, 2], MHz: [4, 5], '%': [5, 0],
  Ω: [6, 0], kΩ: [6, 1], MΩ: [6, 4], 'Ω continuity': [7, 0], 'V diode': [8, 0], nF: [9, 0], µF: [9, 2], mF: [9, 5],
  '°C': [10, 0], '°F': [11, 0], 'µA dc': [12, 0], 'µA ac': [13, 0], 'mA dc': [14, 0], 'mA ac': [15, 0],
  'A dc': [16, 1], 'A ac': [17, 1], '': [18, 0], 'V ac low-impedance': [21, 0], 'V ac low-pass': [24, 0],
};

function encode(display: Display, counts: number): Uint8Array {
  const [code, firstRange = 0] = POSITIONS[functionName(display)] ?? [];
  const text = digitsOf(display).replace('OL', 'O.L ');
  if (code === undefined || text.length > 7 || display.counts > counts) throw cannotShow(display);
  const mostDecimals = String(counts).length - (display.symbol === 'nF' ? 2 : 1);
  const stepsUp = display.state === 'ok' && /^(V|[kM]Ω|[kM]Hz|.F)$/.test(display.symbol);
  const range = firstRange + (stepsUp ? mostDecimals - display.decimals : 0);
  const bar = Math.round((display.state === 'ok' ? display.counts / counts : 1) * (counts > 6000 ? 44 : 30));
  return frameOf(
    code,
    0x30 + range,
    ...bytesOf(text.padStart(7)),
    Math.floor(bar / 10),
    bar % 10,
    0x30 | markBits(display, { relative: 1, hold: 2, min: 4, max: 8 }),
    0x34 ^ markBits(display, { 'high-voltage': 1, 'low-battery': 2, auto: 4 }),
    0x30 | markBits(display, { 'peak-min': 2, 'peak-max': 4 }) | Number(display.negative),
  );
}

// prettier-ignore
const TOUR_B = [
  '4.987 V dc auto', '-9.33 V dc auto', '236.6 V ac auto high-voltage', '-11.72 mV dc relative', '53.5 mV ac hold',
  '356.7 µA dc max', '1234 µA ac min', '-45.01 mA dc auto', '1.00 mA ac low-battery', '9.81 A dc', '0.24 A ac',
  '99.8 Ω auto', '4.701 kΩ auto', '330.2 kΩ auto', '1.226 MΩ auto', 'OL MΩ auto', '-OL V dc', '0.6 Ω continuity',
  '0.515 V diode', '22.04 nF auto', '470.1 nF auto', '47.30 µF auto', '4.514 mF auto', '49.98 Hz auto',
  '32.77 kHz auto', '1.843 MHz auto', '50.1 %',
];
const TOUR_D = [...TOUR_B, '23.4 °C', '-4.2 °F', '229.8 V ac low-impedance', '325.1 V ac peak-max'];
// prettier-ignore
const TOUR_E = [
  '1.6105 V dc auto', '-12.034 V dc auto', '239.6 V ac auto high-voltage', '-121.48 mV dc relative', '53.54 mV ac hold',
  '-0.6668 V ac peak-min', '0.1234 V ac peak-max', '230.1 V ac low-pass', '156.78 µA dc max', '3.51 µA ac min',
  '-12.345 mA dc auto', '0.027 mA ac low-battery', '9.810 A dc', '0.024 A ac', '99.87 Ω auto', '1.0003 kΩ auto',
  '80.45 kΩ auto', '10.052 MΩ auto', 'OL kΩ auto', '-OL V dc', '0.60 Ω continuity', '0.6123 V diode', '0.013 nF auto',
  '100.25 nF auto', '47.30 µF auto', '2.1000 mF auto', '50.0 Hz auto', '12.345 kHz auto', '16.000 MHz auto', '50.1 %',
  '212 _',
];

export function ut61PlusEmulation(series: 'B' | 'D' | 'E'): Emulation {
  return {
    tour: { B: TOUR_B, D: TOUR_D, E: TOUR_E }[series],
    start(port) {
      const panel = panelOf(port);
      const receive = commandReader(framesUpTo(1), (frame) => {
        const command = payloadOf(frame)?.[0];
        if (command === undefined) return false;
        port.send(command === 0x5e ? encode(panel.next(), series === 'E' ? 22_000 : 6000) : frameOf(0xff, 0));
        if (command === 0x5f) port.send(frameOf(...bytesOf(port.driver.model)));
        if (command === 0x4a) panel.pressHold();
        return true;
      });
      return { receive };
    },
  };
}
