// The displays that chips with the same number of counts have in common.

// prettier-ignore
export const TOUR_22000 = [
  '1.8174 V dc auto', '-12.034 V dc auto', '119.90 V ac auto', '0.0826 V dc peak-max', '-0.0511 V dc peak-min low-battery',
  '-OL mV dc', '15.02 µA dc auto', '578.6 µA ac auto', '-1.000 mA dc auto', '150.25 mA dc auto',
  '2.89 Ω auto', '1.0021 kΩ auto', '4.702 kΩ auto', '99.87 kΩ auto', '1.5003 MΩ auto', '10.012 MΩ auto', '100.20 MΩ auto',
  'OL MΩ auto', '0.26 Ω continuity', '0.6289 V diode',
  '0.076 nF auto', '100.31 nF auto', '1.0045 µF auto', '10.220 µF auto', '99.10 µF auto', '0.4484 mF auto', '4.700 mF auto',
  '47.00 mF auto', '100.0 Hz auto', '10.001 kHz auto', '32.77 kHz auto', '1.8432 MHz auto', '16.000 MHz auto',
];

// prettier-ignore
const FOUR_DIGITS = [
  '3.297 V dc auto', '-12.03 V dc auto', '230.4 V ac auto', '750 V ac', '-81.4 mV dc low-battery', '-OL mV dc',
  '150.2 µA dc auto', '2578 µA ac auto', '-10.00 mA dc auto', '150.2 mA ac auto',
  '2.9 Ω auto', '1.002 kΩ auto', '22.02 kΩ auto', '99.8 kΩ auto', '1.500 MΩ auto', '10.01 MΩ auto', 'OL MΩ auto',
  '0.3 Ω continuity', '0.629 V diode', '32.77 kHz auto', '125.0 kHz auto', '1.843 MHz auto', '16.00 MHz auto',
];

export const TOUR_4000 = [...FOUR_DIGITS, '-9.87 A dc auto', '1.000 kHz auto', '100.0 MHz auto'];

// prettier-ignore
export const TOUR_6000 = [
  ...FOUR_DIGITS, '4.700 nF auto', '47.00 nF auto', '100.3 nF auto', '1.004 µF auto', '10.22 µF auto', '470.0 µF auto',
  '2.200 mF auto',
];
