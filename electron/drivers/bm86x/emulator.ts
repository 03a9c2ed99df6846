import { litByMain, litBySmall } from '../brymen-lcd/emulation';
import { answeringMeter } from '../emulation/answering-meter';
import { cannotShow, type Display } from '../emulation/display';
import { lcdText, requireUnit, scanLcd } from '../emulation/lcd-layout';

// prettier-ignore
const LAYOUT = [
  '_', 'average min max dc hold crest recording auto', 'minus low-pass _ _ t2 _ t1 ac',
  '0:bgcdafe relative', '1:bgcdafep', '2:bgcdafep', '3:bgcdafep', '4:bgcdafep', '5:bgcdafe V',
  'low-battery +t2 +ac +minus +% +A +m +µ',
  '+0:bgcdafe continuity', '+1:bgcdafep', '+2:bgcdafep', '+3:bgcdafep',
  'A n F S +V +Hz +k +M', '% k M Ω µ m dBm Hz',
];

/** The sixth digit is for the 500000-count mode, and for the letter of a temperature. */
function mainText(display: Display): string {
  if (display.unit.startsWith('°')) return lcdText(display, 5) + display.unit.slice(1);
  if (display.counts > 99_999 && display.decimals === 1) throw cannotShow(display);
  return lcdText(display, display.counts > 99_999 || display.decimals === 5 ? 6 : 5);
}

function encode(display: Display): Uint8Array {
  requireUnit([...LAYOUT, '°C °F'], display);
  const lcd = scanLcd(LAYOUT, [...litByMain(display, mainText(display)), ...litBySmall(display, false)]);
  return Uint8Array.of(...lcd, 0x86, 0x86, 0x86, 0x86, 0, 0, 0, 0);
}

// prettier-ignore
const TOUR = [
  '4.9987 V dc auto', '-12.0345 V dc auto', '1.01862 V dc hold', '230.17 V ac auto | 50.02 Hz', '398.60 V ac low-pass | 1.250 kHz',
  '12.004 V ac dc auto | 0.153 V ac', '-48.25 mV dc relative', '5.0123 V dc max', '4.9876 V dc min', '5.0001 V dc average',
  '-13.98 dBm', '150.25 µA dc auto low-battery', '12.000 mA dc auto | 50.00 %', '-2.5003 A dc auto', '99.87 Ω auto',
  '4.7012 kΩ auto', '22.014 MΩ auto', 'OL MΩ auto', '0.35 Ω continuity', '12.34 nS', '0.6021 V diode', '47.05 nF auto',
  '2.200 mF auto', '32.768 kHz auto', '25.03 %', '21.7 °C t1 | -18.2 °C t2', '483.4 °F t2',
];

export const bm86xEmulation = answeringMeter([0x00, 0x86, 0x66], TOUR, encode);
