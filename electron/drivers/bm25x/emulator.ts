import { litByMain } from '../brymen-lcd/emulation';
import { streamingMeter } from '../emulation/emulation';
import { lcdTextWithLetter, numberNibbles, requireUnit, scanLcd } from '../emulation/lcd-layout';

// prettier-ignore
const LAYOUT = [
  '_ _ start _', 'auto dc ac relative', 'continuity low-battery low-impedance _',
  '0:afe minus', '0:bgcd', '1:afep', '1:bgcd', '2:afep', '2:bgcd', '3:afep', '3:bgcd',
  'hold dBm M k', 'crest Ω Hz n', 'max F µ m', 'min V A _',
];

// prettier-ignore
const TOUR = [
  '3.287 V dc auto', '-59.14 V dc auto hold', '231.6 V ac auto low-impedance', '-45.06 mV dc relative', '5.012 V dc max',
  '4.987 V dc min low-battery', '325.1 V dc peak-max', '270.4 µA dc auto', '-35.80 mA dc auto', '1.250 A ac auto',
  '470.3 Ω auto', '2.198 kΩ auto', '15.02 MΩ auto', 'OL MΩ auto', '0.6 Ω continuity', '0.573 V diode', '68.05 nF auto',
  '2200 µF auto', '50.02 Hz auto', '32.77 kHz auto', '-15 °C', '212 °F', '---- °C',
];

export const bm25xEmulation = streamingMeter(200, TOUR, (display) => {
  requireUnit([...LAYOUT, '°C °F'], display);
  return numberNibbles(scanLcd(LAYOUT, ['start', ...litByMain(display, lcdTextWithLetter(display, 4))]), 0);
});
