import { PREFIX_EXPONENTS } from '@shared/units';
import { listenFor } from '../emulation/answering-meter';
import { isOverload, paddedCounts } from '../emulation/dial';
import { cannotShow, type Display } from '../emulation/display';
import type { Emulation } from '../emulation/emulation';
import { requireUnit, scanLcd } from '../emulation/lcd-layout';

const REQUEST = [0x10, 0x02, 0x00, 0x00, 0x00, 0x00, 0x10, 0x03];
const LAYOUT = ['Ω °F °C _ F V dc ac', '_ _ dBm _ % Hz A continuity', '_', 'low-battery _ _ _ _ _ _ _'];

function valueText(display: Display): string {
  const sign = display.negative ? '-' : ' ';
  if (isOverload(display)) return `${sign}OL`;
  if (display.state !== 'ok') throw cannotShow(display);
  if (display.marks.has('dbm-reference')) return ` 0.${String(display.counts).padStart(4)} E+1`;
  // Capacitance has a digit less, and the 500000-count mode a digit more.
  const width = display.unit === 'F' ? 4 : display.counts > 99_999 ? 6 : 5;
  const digits = paddedCounts(display, width) + (display.unit.startsWith('°') ? display.unit.slice(1) : '');
  const exponent = width - 1 - display.decimals + PREFIX_EXPONENTS[display.unit === 'dBm' ? 'm' : display.prefix];
  return `${sign}${digits.charAt(0)}.${digits.slice(1).padEnd(5)}E${exponent < 0 ? '' : '+'}${exponent}`;
}

function encode(display: Display): Uint8Array {
  requireUnit(LAYOUT, display);
  const lit = [display.unit, ...display.marks, display.marks.has('dbm-reference') ? 'dBm' : ''];
  const payload = [...scanLcd(LAYOUT, lit), ...Buffer.from(valueText(display))];
  const checksum = payload.reduce((sum, byte) => sum ^ byte);
  return Uint8Array.of(0x10, 0x02, 0x00, payload.length, ...payload, checksum, 0x10, 0x03);
}

// prettier-ignore
const TOUR = [
  '4.9987 V dc', '-12.0345 V dc', '230.17 V ac', '999.8 V dc', '12.004 V ac dc', '-48.25 mV dc low-battery', '-OL V dc',
  '150.25 µA dc', '2500.3 µA ac', '-12.000 mA dc', '2.5003 A ac', '99.87 Ω', '4.7012 kΩ', '22.014 MΩ', 'OL Ω',
  '0.35 Ω continuity', '0.6021 V diode', '47.05 nF', '2200 µF', '50.002 Hz', '32.768 kHz', '25.03 %',
  '21.7 °C', '-40.0 °F', '600 Ω dbm-reference', '-13.98 dBm',
];

/** It wants the RTS pulse with `pulse=required`. A pty or a socket has no RTS to give it. */
export const bm85xEmulation: Emulation = {
  tour: TOUR,
  start(port) {
    let awake = port.options.pulse !== 'required';
    let wasLow = false;
    return {
      lines({ rts }) {
        awake ||= wasLow && rts;
        wasLow = !rts;
      },
      receive: listenFor(REQUEST, () => awake && port.send(encode(port.nextDisplay()))),
    };
  },
};
