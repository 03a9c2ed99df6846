import { cannotShow, markBits, type Display } from '../emulation/display';
import type { Emulation } from '../emulation/emulation';
import { commandReader, digitsOf, functionName, panelOf } from '../emulation/panel';
import { bytesOf } from '../text-lines';
import { frameOf, framing, payloadOf } from './frame';

// prettier-ignore
const POSITIONS: Readonly<Record<string, readonly [mode: number, unit: number]>> = {
  'V ac low-impedance': [1, 1], 'V dc': [2, 0], 'V ac': [3, 1], 'V ac dc': [4, 2], 'mV dc': [5, 3], 'mV ac': [6, 4],
  'mV ac dc': [7, 5], '°C': [8, 25], '°F': [9, 26], Ω: [10, 15], kΩ: [10, 16], MΩ: [10, 17], nF: [11, 22], µF: [11, 23],
  mF: [11, 24], 'Ω continuity': [12, 28], 'V diode': [13, 27], nS: [14, 29], Hz: [15, 18], kHz: [15, 19], MHz: [15, 20],
  '%': [15, 21], ms: [15, 31], 'µA dc': [17, 6], 'µA ac': [18, 7], 'µA ac dc': [19, 8], 'mA dc': [20, 9],
  'mA ac': [21, 10], 'mA ac dc': [22, 11], 'A dc': [23, 12], 'A ac': [24, 13], 'A ac dc': [25, 14],
  'V ac low-pass': [30, 1],
};
const STATES = { ok: 0, overload: 1, 'negative-overload': 2, blank: 3, underload: 6 };

function floatOf(display: Display): Buffer {
  const bytes = Buffer.alloc(4);
  bytes.writeFloatLE(display.state === 'ok' ? Number(digitsOf(display)) : 0);
  return bytes;
}

function positionOf(display: Display): readonly [mode: number, unit: number] {
  const position = POSITIONS[functionName(display)];
  if (!position || display.counts > 60_000 || display.decimals > 4) throw cannotShow(display);
  return position;
}

function encode(display: Display): Uint8Array {
  const second = display.others.slice(0, 1);
  const field = (shown: Display): number[] => [
    ...floatOf(shown),
    shown.decimals * 16 + STATES[shown.state],
    positionOf(shown)[1],
  ];
  const modes = { 'low-battery': 4, relative: 16, max: 32, min: 32, average: 32, 'peak-max': 64, 'peak-min': 64 };
  const status = { auto: 1, 'high-voltage': 2, average: 32, max: 64, min: 96, 'peak-max': 64, 'peak-min': 96 };
  return frameOf(
    2,
    8 | second.length | markBits(display, { ...modes, hold: 128 }),
    markBits(display, status),
    positionOf(display)[0],
    1,
    ...[display, ...second].flatMap(field),
    ...floatOf(display),
  );
}

export const ut171Emulation: Emulation = {
  // prettier-ignore
  tour: [
    '4.9871 V dc auto', '-12.034 V dc hold', '232.08 V ac auto high-voltage | 0.050 kHz', '5.0123 V ac dc auto',
    '229.8 V ac low-impedance', '230.1 V ac low-pass', '-121.48 mV dc relative', '53.54 mV ac max', '60.02 mV ac dc min',
    '325.10 V ac peak-max', '-324.90 V ac peak-min', '156.78 µA dc average', '3.51 µA ac auto', '1234.5 µA ac dc auto',
    '-12.345 mA dc auto', '0.027 mA ac low-battery', '120.05 mA ac dc auto', '9.810 A dc', '0.0240 A ac',
    '1.2000 A ac dc', '99.87 Ω auto', '4.7012 kΩ auto', '10.052 MΩ auto', 'OL MΩ auto', '-OL V dc', '---- µF auto',
    '0.60 Ω continuity', '0.6123 V diode', '12.34 nS', '2.204 nF auto', '47.30 µF auto', '4.514 mF auto', '23.4 °C',
    '-4.2 °F', '50.001 Hz auto | 19.999 ms', '32.768 kHz auto | 50.1 %', '1.8432 MHz auto',
  ],
  start(port) {
    const panel = panelOf(port);
    let streaming = false;
    const receive = commandReader(framing, (frame) => {
      const [command, parameter] = payloadOf(frame) ?? [];
      if (command === undefined) return false;
      if (command === 0x0a) streaming = parameter === 1;
      if (command === 0x07) panel.pressHold();
      if (command === 0x16) port.send(frameOf(0x72, 0x16, ...bytesOf(port.driver.model.padEnd(11, '\0')), 1, 0, 0, 0));
      else port.send(frameOf(1, ...bytesOf(command <= 0x07 || command === 0x0a ? 'OK' : 'NO')));
      return true;
    });
    return { intervalMs: 250, tick: () => streaming && port.send(encode(panel.next())), receive };
  },
};
