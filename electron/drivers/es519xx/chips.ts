// The families of Cyrustek's ES519xx, which share a packet but not its codes.
// Sources: libsigrok src/dmm/es519xx.c; the UT61E captures in sigrok-dumps; QtDMM's UT61E and UT803 logs
// (docs/protocols/spec/cyrustek_es51922.yaml, cyrustek_es51986.yaml) and src/device/decoders/cyrustek_es51962.cpp.
import type { FlagBit } from '../flags';
import { fullScales, type Ranges } from '../full-scales';

export interface Chip {
  /** Chips with four digits send each packet twice. */
  digitCount: 4 | 5;
  /** By the function character. No ranges at all stand for a function whose scale no source gives. */
  functions: Readonly<Record<string, Ranges>>;
  /** What a function is instead while the "judge" bit is set. */
  judged?: Readonly<Record<string, Ranges>>;
  /** What it is instead while VBAR is set, which wires the small current inputs to a clamp. */
  clamped?: Readonly<Record<string, Ranges>>;
  /** The flags, and the bits that only steer the decoding, such as `minus`. */
  bits: readonly FlagBit[];
}

export const FREQUENCY = '2';

const UNKNOWN_SCALE: Ranges = [];
const TEMPERATURE_AND_ADAPTERS = Object.fromEntries([...'4><8:'].map((code) => [code, UNKNOWN_SCALE]));

// prettier-ignore
const statusBits = (byte: number): FlagBit[] => [['judge', byte, 8], ['minus', byte, 4], ['low-battery', byte, 2], ['overload', byte, 1]];
// prettier-ignore
const couplingBits = (byte: number): FlagBit[] => [['dc', byte, 8], ['ac', byte, 4], ['auto', byte, 2]];

const COUNTS_22000 = {
  ...TEMPERATURE_AND_ADAPTERS,
  ';': fullScales('2.2000V 22.000V 220.00V 2200.0V 220.00mV'),
  '=': fullScales('220.00µA 2200.0µA'),
  '?': fullScales('22.000mA 220.00mA'),
  '0': fullScales('22.000A'),
  '9': fullScales('2.2000A 22.000A 220.00A 2200.0A 22000A'),
  '3': fullScales('220.00Ω 2.2000kΩ 22.000kΩ 220.00kΩ 2.2000MΩ 22.000MΩ 220.00MΩ'),
  '5': fullScales('220.00Ω', ['continuity']),
  '1': fullScales('2.2000V', ['diode']),
  // A real UT61E steps from range 1 to 3. In every family, libsigrok's entry for range 2 only fills the gap.
  '2': fullScales('220.00Hz 2200.0Hz - 22.000kHz 220.00kHz 2.2000MHz 22.000MHz 220.00MHz'),
  '6': fullScales('22.000nF 220.00nF 2.2000µF 22.000µF 220.00µF 2.2000mF 22.000mF 220.00mF'),
};

// prettier-ignore
const FIVE_DIGIT_BITS: readonly FlagBit[] = [
  ...statusBits(7),
  ['max', 8, 8], ['min', 8, 4], ['relative', 8, 2],
  ['underload', 9, 8], ['peak-max', 9, 4], ['peak-min', 9, 2],
  ...couplingBits(10), ['hz-key', 10, 1],
  ['vbar', 11, 4],
];

export const ES51922: Chip = {
  digitCount: 5,
  functions: COUNTS_22000,
  judged: { '2': fullScales(Array(8).fill('100.0%').join(' ')) },
  clamped: { '=': UNKNOWN_SCALE, '?': UNKNOWN_SCALE },
  bits: [...FIVE_DIGIT_BITS, ['hold', 11, 2], ['low-pass', 11, 1]],
};

/** The last two bits pick one of several low-pass filters; which of their values is "off" is not known. */
export const ES51932: Chip = { ...ES51922, bits: [...FIVE_DIGIT_BITS, ['hold', 11, 8]] };

// prettier-ignore
export const ES51918: Chip = {
  digitCount: 4,
  functions: {
    ...COUNTS_22000,
    '0': fullScales('- 20.000A'),
    '2': fullScales('2000.0Hz 20.000kHz - 200.00kHz 2.0000MHz 20.000MHz 200.00MHz'),
  },
  judged: { '2': UNKNOWN_SCALE },
  bits: [
    ...statusBits(6),
    ['underload', 7, 8], ['peak-max', 7, 4], ['peak-min', 7, 2], ['leading-one', 7, 1],
    ...couplingBits(8), ['hz-key', 8, 1],
  ],
};

const COUNTS_6000 = {
  ...TEMPERATURE_AND_ADAPTERS,
  ';': fullScales('6.000V 60.00V 600.0V 1000V 600.0mV'),
  '=': fullScales('600.0µA 6000µA'),
  '?': fullScales('60.00mA 600.0mA'),
  '3': fullScales('600.0Ω 6.000kΩ 60.00kΩ 600.0kΩ 6.000MΩ 60.00MΩ'),
  '5': fullScales('600.0Ω', ['continuity']),
  '1': fullScales('6.000V', ['diode']),
  '6': fullScales('6.000nF 60.00nF 600.0nF 6.000µF 60.00µF 600.0µF 6.000mF 60.00mF'),
};

/** The UT803 log has the judge bit set for hertz, hundredths for function 9, and degrees as the display shows them. */
export const ES51986: Chip = {
  digitCount: 4,
  functions: {
    ...COUNTS_6000,
    '0': fullScales('6.000A 60.00A'),
    '9': fullScales('10.00A'),
    '2': fullScales('6000Hz 60.00kHz 600.0kHz 6.000MHz 60.00MHz'),
    '4': fullScales('1832°F'),
    '6': COUNTS_6000['6'].slice(0, 7),
  },
  judged: { '4': fullScales('1000°C') },
  bits: [...statusBits(6), ['hold', 7, 8], ['max', 7, 4], ['min', 7, 2], ...couplingBits(8), ['hz-key', 8, 1]],
};

export const ES51969: Chip = {
  digitCount: 4,
  functions: {
    ...COUNTS_6000,
    '0': fullScales('60.00A'),
    '9': fullScales('6.000A 60.00A 600.0A 6000A'),
    '2': fullScales('600.0Hz 6.000kHz - 60.00kHz 600.0kHz 6.000MHz 60.00MHz'),
  },
  judged: { '2': UNKNOWN_SCALE },
  clamped: { '=': fullScales('600.0A 6000A'), '?': fullScales('60.00A 600.0A') },
  bits: [...statusBits(6), ['underload', 7, 8], ['vasel', 7, 4], ['vbar', 7, 2], ...couplingBits(8), ['hz-key', 8, 1]],
};

const volts = fullScales('400.0mV 4.000V 40.00V 400.0V 4000V');
const microamps = fullScales('400.0µA 4000µA');
const milliamps = fullScales('40.00mA 400.0mA');
const amps = fullScales('40.00A');
const ohms = fullScales('400.0Ω 4.000kΩ 40.00kΩ 400.0kΩ 4.000MΩ 40.00MΩ');
const continuity = fullScales('400.0Ω', ['continuity']);
const diode = fullScales('4.000V', ['diode']);
const hertz = fullScales('4.000kHz 40.00kHz 400.0kHz 4.000MHz 40.00MHz 400.0MHz');

// prettier-ignore
export const ES51962: Chip = {
  digitCount: 4,
  functions: {
    ...TEMPERATURE_AND_ADAPTERS,
    ';': volts, '=': microamps, '9': milliamps, '?': amps, '0': amps, '3': ohms, '5': continuity, '1': diode, '2': hertz,
    '6': fullScales('4.000nF 40.00nF 400.0nF 4.000µF 40.00µF 400.0µF 4.000mF 40.00mF'),
  },
  // The sources disagree on whether the digits of a temperature in °F are converted, so only °C is read.
  judged: { '2': fullScales(Array(6).fill('4000rpm').join(' ')), '4': fullScales('1000°C') },
  bits: [...statusBits(6), ['peak-max', 7, 8], ['peak-min', 7, 4], ['hz-key', 7, 1], ...couplingBits(8)],
};

/** Other function codes, and no AC bit. */
// prettier-ignore
export const ES51960: Chip = {
  digitCount: 4,
  functions: {
    ...Object.fromEntries([...'01234589'].map((adapter) => [adapter, UNKNOWN_SCALE])),
    '<': volts, '>': microamps, '=': milliamps, '?': amps, '7': ohms, '6': continuity, ';': diode, ':': hertz,
  },
  bits: [['minus', 6, 8], ['low-battery', 6, 4], ['overload', 6, 3], ['dc', 8, 8], ['auto', 8, 4]],
};
