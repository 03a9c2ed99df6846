// What the answers to CONF? mean.
// Sources: the sigrok wiki's page "Agilent U12xxx series"; libsigrok src/hardware/agilent-dmm/protocol.c.
import type { Flag, Scale } from '@shared/reading';
import { PREFIX_EXPONENTS, prefixFor, splitUnit, type Prefix } from '@shared/units';

/** Without `prefix` the range is unknown. */
export interface MeterFunction extends Scale {
  /** The value may come in this prefixed unit instead of the plain one. */
  mayBeScaled?: Prefix;
}

/** The U123x's ranges by number, each as its full scale is shown. The U127x's are not documented. */
const U123X_RANGES: Readonly<Record<string, readonly string[]>> = {
  V: ['600.0 mV', '6.000 V', '60.00 V', '600.0 V'],
  MV: ['', '600.0 mV'],
  A: ['6.000 A', '10.00 A'],
  UA: ['60.00 µA', '600.0 µA'],
  FREQ: ['99.99 Hz', '999.9 Hz', '9.999 kHz', '99.99 kHz', '200.0 kHz'],
  RES: ['600.0 Ω', '6.000 kΩ', '60.00 kΩ', '600.0 kΩ', '6.000 MΩ', '60.00 MΩ'],
  CAP: ['1000 nF', '10.00 µF', '100.0 µF', '1000 µF', '10.00 mF'],
};

// prettier-ignore
const SYMBOLS: Readonly<Record<string, string>> = {
  V: 'V', MV: 'mV', A: 'A', MA: 'mA', UA: 'µA', VOLT: 'V', CURR: 'A', RES: 'Ω', CONT: 'Ω', COND: 'S', CAP: 'F',
  FREQ: 'Hz', FC1: 'Hz', FC100: 'Hz', 'PULS:PWID': 's', 'PULS:NWID': 's',
};

const OWN_FLAGS: Readonly<Record<string, readonly Flag[]>> = {
  CONT: ['continuity'],
  'PULS:NWID': ['negative-pulse'],
  'PULS:NDUT': ['negative-pulse'],
};

const NUMBERED = /^(V|MV|A|MA|UA|FREQ|RES|CAP),(\d)(?:,(AC|DC|ACDC))?$/;
const SPELT_OUT =
  /^(VOLT|CURR|RES|CONT|COND|CAP|FREQ|FC1|FC100|PULS:[PN]WID)(?::(AC|DC|ACDC))?(?: (\+\d\.\d+E[+-]\d\d),(\+\d\.\d+E[+-]\d\d))?$/;

/** The coupling of a frequency or a pulse width belongs to the input, not to the reading. */
function couplingFlags(unit: string, coupling: string): Flag[] {
  return unit === 'V' || unit === 'A' ? (coupling.toLowerCase().match(/../g) ?? []) : [];
}

function numbered([, name = '', range = '', coupling = '']: string[], isU123x: boolean): MeterFunction {
  const { unit, prefix } = splitUnit(SYMBOLS[name] ?? '');
  const chosen = { unit, flags: couplingFlags(unit, coupling), mayBeScaled: prefix || undefined };
  const [digits, symbol] = (isU123x && U123X_RANGES[name]?.[Number(range)]?.split(' ')) || [];
  if (!digits || !symbol) return { ...chosen, prefix: prefix || undefined };
  return { ...chosen, prefix: splitUnit(symbol).prefix, decimals: digits.split('.')[1]?.length };
}

function speltOut([, name = '', coupling = 'DC', fullScale, oneCount]: string[]): MeterFunction {
  const unit = SYMBOLS[name] ?? '';
  const flags = OWN_FLAGS[name] ?? couplingFlags(unit, coupling);
  // Just under full scale, because the 1 V range shows 999.9 mV.
  const prefix = prefixFor(Number(fullScale) * 0.99, unit);
  const decimals = PREFIX_EXPONENTS[prefix] - Math.round(Math.log10(Number(oneCount)));
  return decimals >= 0 && decimals <= 5 ? { unit, flags, prefix, decimals } : { unit, flags };
}

/** `text` is without its quotes. Null is a function that has no reading, and undefined is no answer to CONF?. */
export function readFunction(text: string, isU123x: boolean): MeterFunction | null | undefined {
  const [short, long] = [NUMBERED.exec(text), SPELT_OUT.exec(text)];
  if (short) return numbered(short, isU123x);
  if (long) return speltOut(long);
  const degrees = /^T(?:EMP|\d):[A-Z]+ (C|F)(?:EL|AR)$/.exec(text)?.[1];
  if (degrees) return { unit: `°${degrees}`, prefix: '', decimals: 1, flags: text.startsWith('T2') ? ['t2'] : [] };
  // These meters do not tell whether they are set to °C or °F.
  if (text === 'TEMP') return { unit: '', quantity: 'temperature', prefix: '', decimals: 1 };
  if (text === 'DIOD') return { unit: 'V', flags: ['diode'], prefix: '', decimals: 3 };
  if (/^PULS:[PN]DUT$/.test(text)) return { unit: '%', flags: OWN_FLAGS[text] };
  if (/^CPER:[04]-20mA\b/.test(text)) return { unit: '%', quantity: 'loop-current' };
  if (/^VOLT:HRAT\b/.test(text)) return { unit: '%', quantity: 'harmonic-ratio' };
  return /^(SCOU|SQU|NCV \w+)$/.test(text) ? null : undefined;
}
