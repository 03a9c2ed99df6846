import { splitUnit, type Prefix } from '@shared/units';

/** The prefixes that a bench sees. With any other, `TA` would be tera-amperes and `pH` picohenries. */
const USUAL_PREFIXES: Readonly<Record<string, string>> = {
  V: 'nµmk',
  A: 'fpnµmk',
  Ω: 'µmkMGT',
  F: 'fpnµm',
  H: 'nµm',
  Hz: 'mkMG',
  S: 'nµm',
  s: 'pnµm',
  W: 'pnµmk',
  VA: 'mk',
  Ah: 'µmk',
  Wh: 'µmk',
};

const SPELLINGS: readonly (readonly [RegExp, string])[] = [
  // In capitals, milliohms and megohms look alike.
  [/^(?!MOHM)(.?) ?[Oo](?:hms?|HMS?)$/, '$1Ω'],
  [/^[uμ](?=[A-ZΩs])/, 'µ'],
  [/^K(?=Ω|Hz)/, 'k'],
  [/^(?:deg ?|[°o] ?)([CF])$/i, '°$1'],
  [/^v(?:olts?)?$/i, 'V'],
  [/^amp(?:ere)?s?$/i, 'A'],
  [/^watts?$/i, 'W'],
  [/^rpm$/i, 'rpm'],
];

const caseless = (symbol: string): string => symbol.toLowerCase().replace(/^[uμ]/, 'µ');

/** Those that mean one thing in any case. `MS`, `MW` and `PF` do not. */
const IN_ANY_CASE = new Map(
  'µV mV kV µA mA A kΩ µF µH mH Hz kHz MHz GHz µW W kW VA µAh mAh Ah Wh kWh °C °F dB dBm dBV'
    .split(' ')
    .map((symbol) => [caseless(symbol), symbol]),
);

export interface UnitSymbol {
  prefix: Prefix;
  unit: string;
  /** It was written in another case, as in `MA`. */
  isRecased?: boolean;
}

/** A symbol that we do not know stays whole, so that its values are never scaled. */
export function readSymbol(written: string): UnitSymbol {
  const symbol = SPELLINGS.reduce((text, [pattern, replacement]) => text.replace(pattern, replacement), written);
  const split = splitUnit(symbol);
  if (split.prefix && USUAL_PREFIXES[split.unit]?.includes(split.prefix)) return split;
  const recased = IN_ANY_CASE.get(caseless(symbol));
  return recased && recased !== symbol ? { ...splitUnit(recased), isRecased: true } : { prefix: '', unit: symbol };
}
