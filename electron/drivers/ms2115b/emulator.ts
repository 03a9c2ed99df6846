import { decades, isOverload, turnDial, type DialPosition } from '../emulation/dial';
import { cannotShow, type Display } from '../emulation/display';
import { streamingMeter } from '../emulation/emulation';

const VOLTS = decades(-4, 5);

// prettier-ignore
const DIAL: readonly DialPosition<number>[] = [
  [0x0b, 'V diode', [-3]], [0x03, ' continuity', [0]], [0x00, 'A ac', [-1]], [0x01, 'A ac', [-2]], [0x08, 'A', [-1]],
  [0x09, 'A', [-2]], [0x02, 'V ac', VOLTS], [0x0a, 'V', VOLTS], [0x04, 'Ω', decades(-1, 6)], [0x05, 'F', decades(-12, 8)],
  [0x06, 'Hz', decades(-2, 7)],
];

function encode(display: Display): Uint8Array {
  if (!(display.state === 'ok' || isOverload(display)) || display.counts > 6000) throw cannotShow(display);
  const [mode, range] = turnDial(DIAL, display);
  const [second] = display.others;
  const hertz = [display, second].find((each) => each?.unit === 'Hz');
  const packet = Buffer.from([
    0x55,
    mode,
    hertz === display ? 0 : range,
    hertz ? turnDial(DIAL, hertz)[1] : 0,
    0,
    0,
    0,
    0,
    0,
  ]);
  const isOpen = isOverload(display) || (display.marks.has('continuity') && display.counts === 0);
  packet.writeInt16LE((isOpen ? 6299 : display.counts) * (display.negative ? -1 : 1), 4);
  packet.writeUInt16LE(second?.counts ?? 0, 6);
  packet.writeUInt8(display.marks.has('auto') ? 0 : 1, 8);
  return packet;
}

// prettier-ignore
const TOUR = [
  '12.61 V dc auto', '-1.502 V dc auto', '-250.3 mV dc', '229.4 V ac auto | 50.01 Hz', '750 V ac | 49.98 Hz',
  '115.0 V ac auto | 400.0 Hz', '-35.27 A dc', '480.2 A dc', '15.80 A ac | 50.02 Hz', '250.6 A ac | 59.97 Hz',
  '470.3 Ω auto', '2.198 kΩ auto', '56.01 kΩ auto', '330.2 kΩ auto', '4.702 MΩ auto', '15.02 MΩ auto', 'OL MΩ auto',
  '1 _ continuity', '0.573 V diode', '4.700 nF auto', '47.05 nF auto', '220.5 nF auto', '2.205 µF auto', '22.05 µF auto',
  '470.0 µF auto', '2.200 mF auto', '10.00 mF auto', '50.00 Hz auto | 49.9 %', '32.77 kHz auto | 25.0 %', '1.843 MHz auto | 50.0 %',
];

export const ms2115bEmulation = streamingMeter(350, TOUR, encode);
