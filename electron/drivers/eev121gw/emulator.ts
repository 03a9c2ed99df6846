import { listenFor } from '../emulation/answering-meter';
import { decades, isOverload, turnDial, type DialPosition } from '../emulation/dial';
import { cannotShow, markBits, type Display } from '../emulation/display';
import type { Emulation } from '../emulation/emulation';

/** A position for AC and one for DC. */
const bothCouplings = (
  acMode: number,
  dcMode: number,
  unit: string,
  exponents: (number | null)[],
): DialPosition<number>[] => [
  [acMode, `${unit} ac`, exponents],
  [dcMode, unit, exponents],
];

// prettier-ignore
const DIAL: readonly DialPosition<number>[] = [
  [0, 'V low-impedance', [-1]], [11, 'V diode', [-4, -3]], [10, 'Ω continuity', [-2]],
  ...bothCouplings(4, 3, 'mV', [-6, -5]), ...bothCouplings(2, 1, 'V', decades(-4, 4)),
  [5, '°C', [-1]], [5, '°F', [-1]], [6, 'Hz', decades(-3, 5)], [7, 's', decades(-7, 3)], [8, '%', [-1]],
  [9, 'Ω', decades(-3, 7)], [12, 'F', decades(-11, 6)],
  ...bothCouplings(16, 17, 'µA', [-9, -8]), ...bothCouplings(18, 19, 'mA', [-7, -6]), ...bothCouplings(20, 21, 'A', decades(-5, 3)),
  ...bothCouplings(13, 22, 'µVA', [-8, -7, null, -6]), ...bothCouplings(14, 23, 'mVA', [-6, -5, null, -4]),
  ...bothCouplings(15, 24, 'VA', [null, null, -3, -2]),
];

const SUB_MODES: Readonly<Record<string, number>> = {
  V: 1,
  Hz: 6,
  kHz: 6,
  mA: 19,
  A: 21,
  '°C': 100,
  '°F': 105,
  dBm: 180,
};

const stateBits = (display: Display): number => (isOverload(display) ? 0x80 : 0) + (display.negative ? 0x40 : 0);

function secondDisplay(second: Display | undefined): number[] {
  if (!second) return [0, 0, 0, 0];
  const mode = SUB_MODES[second.symbol];
  if (!mode || second.counts > 0xffff) throw cannotShow(second);
  const unitBits = (second.prefix === 'k' ? 0x20 : 0) + (second.unit === 'Hz' ? 0x10 : 0);
  return [mode, stateBits(second) + unitBits + second.decimals, second.counts >> 8, second.counts & 255];
}

function encode(display: Display): Uint8Array {
  if (!(display.state === 'ok' || isOverload(display)) || display.counts > 99_999) throw cannotShow(display);
  const [mode, range] = turnDial(DIAL, display);
  const { counts, unit } = display;
  const scaleBits = unit === '°C' ? 0x20 : unit === '°F' ? 0x10 : 0;
  const bytes = [
    [0xf2, 0x19, 0x30, 0x00, 0x01],
    [(counts >> 16) * 64 + mode, stateBits(display) + scaleBits + range, (counts >> 8) & 255, counts & 255],
    secondDisplay(display.others[0]),
    [display.negative ? 4 : 0, isOverload(display) ? 25 : Math.min(25, Math.floor(counts / 2000))],
    markBits(display, { 'low-pass': 0x40, 'peak-max': 0x20, ac: 0x10, dc: 0x08, auto: 0x04, 'low-battery': 0x01 }),
    0x40 + markBits(display, { 'high-voltage': 0x20, relative: 0x10, max: 1, 'peak-max': 1, min: 2, average: 3 }),
    markBits(display, { hold: 0x08 }),
  ].flat();
  return Uint8Array.of(
    ...bytes,
    bytes.reduce((sum, byte) => sum ^ byte),
  );
}

// prettier-ignore
const TOUR = [
  '3.3012 V dc auto | 24.3 °C', '-24.018 V dc auto hold | 75.7 °F', '230.45 V ac auto high-voltage | 50.02 Hz', '590.2 V dc',
  '12.004 V ac dc', '0.7746 V ac low-pass | -0.01 dBm', '231.0 V ac low-impedance', '-12.345 mV dc relative',
  '350.25 mV ac auto | 1.000 kHz', '5.0123 V dc max', '4.9876 V dc min low-battery', '5.0001 V dc average',
  '-18.5 °C', '451.0 °F', '87.654 Hz auto', '440.00 Hz auto', '1.0000 kHz auto', '32.768 kHz auto', '455.00 kHz auto',
  '1.2500 ms', '16.667 ms', '25.0 %', '10.012 Ω auto', '470.12 Ω auto', '2.2015 kΩ auto', '33.004 kΩ auto', '100.12 kΩ auto',
  '1.0003 MΩ auto', '22.021 MΩ auto', 'OL MΩ auto', '0.35 Ω continuity', '0.6123 V diode', '12.005 V diode',
  '4.70 nF auto', '47.0 nF auto', '0.470 µF auto', '4.70 µF auto', '47.0 µF auto', '2200 µF auto',
  '-12.345 µA dc auto', '250.07 µA ac auto', '1.0002 mA dc auto', '20.003 mA ac auto', '-350.12 mA dc auto', '1.5003 A ac auto',
  '9.876 A dc auto', '120.50 µVA dc', '15.025 mVA dc | 3.0050 mA', '1500.5 mVA ac', '24.012 VA dc | 4.8024 V', '96.05 VA dc | 8.004 A',
];

/** Of its keys, HOLD and REL light their icons. */
export const eev121gwEmulation: Emulation = {
  tour: TOUR,
  start(port) {
    const pressed = new Set<string>();
    const listeners = Object.entries({ hold: '\xf40202', relative: '\xf40303' }).map(([mark, frame]) =>
      listenFor([...Buffer.from(frame, 'latin1')], () => pressed.delete(mark) || pressed.add(mark)),
    );
    return {
      intervalMs: 500,
      tick() {
        const display = port.nextDisplay();
        port.send(encode({ ...display, marks: new Set([...display.marks, ...pressed]) }));
      },
      receive: (bytes) => listeners.forEach((listener) => listener(bytes)),
    };
  },
};
