import { cannotShow, type Display } from '../emulation/display';
import { streamingMeter } from '../emulation/emulation';
import { lcdText, litBy, requireUnit, scanLcd } from '../emulation/lcd-layout';

// prettier-ignore
const LAYOUT = [
  '_ scale _ _ _ minus _ _', '_ _ low-battery ac _ _ rs232 _',
  '_ _ 0:ef _ _ dc _', '_ 1p 0:cb _ 0:dga', '_ 1:dga _ _ 1:ef', '_ 2:pef _ _ 1:cb', '_ _ 2:cb _ 2:dga', '_ 3:dga _ 3:pef',
  '_ M n µA _ _ 3:cb', '_ Ω _ V _ k µF m', 'Hz F A', 'continuity diode',
  '_', '_', '_', 'relative _ _ _ _ _ _ _', 'auto hold min max _', '_',
];

function encode(display: Display): Uint8Array {
  requireUnit(LAYOUT, display);
  if (!display.unit || display.state === 'blank') throw cannotShow(display);
  return Uint8Array.from(scanLcd(LAYOUT, ['scale', 'rs232', display.symbol, ...litBy(display, lcdText(display, 4))]));
}

// prettier-ignore
const TOUR = [
  '6.012 V dc auto', '-48.37 V dc auto hold', '229.8 V ac auto', '750 V ac', '-350.6 mV dc relative', '5.012 V dc max',
  '4.987 V dc min low-battery', '270.4 µA dc auto', '-35.80 mA dc auto', '1.250 A ac', '470.3 Ω auto', '2.198 kΩ auto',
  '15.02 MΩ auto', 'OL MΩ auto', '0.6 Ω continuity', '0.573 V diode', '47.05 nF auto', '22.05 µF auto', '2.200 mF auto',
  '50.02 Hz auto', '32.77 kHz auto',
];

export const ms8250dEmulation = streamingMeter(350, TOUR, encode);
