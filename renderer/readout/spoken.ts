import type { Measurement } from '@shared/reading';
import type { Prefix } from '@shared/units';

const PREFIX_WORDS: Readonly<Record<Prefix, string>> = {
  f: 'femto',
  p: 'pico',
  n: 'nano',
  µ: 'micro',
  m: 'milli',
  '': '',
  k: 'kilo',
  M: 'mega',
  G: 'giga',
  T: 'tera',
};

const UNIT_WORDS = new Map(
  Object.entries({
    V: 'volts',
    A: 'amps',
    Ω: 'ohms',
    F: 'farads',
    H: 'henries',
    Hz: 'hertz',
    S: 'siemens',
    s: 'seconds',
    W: 'watts',
    VA: 'volt amps',
    Ah: 'amp hours',
    Wh: 'watt hours',
    '%': 'percent',
    '°C': 'degrees Celsius',
    '°F': 'degrees Fahrenheit',
    '°': 'degrees',
    K: 'kelvin',
  }),
);

/** In words that no voice can misread: one for German would take the point in 4.702 for a thousands mark. */
export function spokenText({ display, prefix, unit, flags }: Measurement): string {
  const [whole = '', fraction] = (display.split(' ')[0] ?? '').split('.');
  const words = [
    whole.replace('-', 'minus '),
    ...(fraction ? ['point', ...fraction] : []),
    PREFIX_WORDS[prefix],
    UNIT_WORDS.get(unit) ?? unit,
    flags.includes('ac') ? 'A C' : '',
  ];
  return words.filter(Boolean).join(' ');
}
