import { streamingMeter } from '../emulation/emulation';
import { lcdText, litBy, numberNibbles, requireUnit, scanLcd } from '../emulation/lcd-layout';

// prettier-ignore
const LAYOUT = [
  'rs232 auto dc ac',
  '0:afe minus', '0:bgcd', '1:afep', '1:bgcd', '2:afep', '2:bgcd', '3:afep', '3:bgcd',
  'diode k n µ', 'continuity M % m', 'hold relative Ω F', 'low-battery Hz V A', '_ _ °C °F', 'max _ min _',
];

// prettier-ignore
const TOUR = [
  '5.012 V dc auto', '-48.37 V dc auto', '229.6 V ac auto hold', '750 V ac max', '-12.5 mV dc relative',
  '456.7 µA dc auto min', '20.00 mA ac auto low-battery', '-9.81 A dc', '330.4 Ω auto', '5.598 kΩ auto', '22.05 MΩ auto',
  'OL MΩ auto', '1.2 Ω continuity', '0.587 V diode', '9.876 nF auto', '220.3 µF auto', '4.700 mF auto', '50.01 Hz auto',
  '455.0 kHz auto', '25.0 %', '-18 °C', '451 °F',
];

export const dtm0660Emulation = streamingMeter(350, TOUR, (display) => {
  requireUnit(LAYOUT, display);
  return numberNibbles(scanLcd(LAYOUT, ['rs232', ...litBy(display, lcdText(display, 4))]), 1);
});
