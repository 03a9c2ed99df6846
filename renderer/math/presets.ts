export interface Preset {
  label: string;
  /** For the new channel. */
  name: string;
  formula: string;
  unit?: string;
  /** The unit that each name in the formula should be measuring. */
  wants: Readonly<Record<string, string>>;
  hint?: string;
}

export const PRESETS: readonly [Preset, ...Preset[]] = [
  { label: 'Power', name: 'Power', formula: 'V * I', wants: { V: 'V', I: 'A' } },
  { label: 'Charge (Ah)', name: 'Charge', formula: 'ah(I)', wants: { I: 'A' } },
  { label: 'Energy (Wh)', name: 'Energy', formula: 'wh(V * I)', wants: { V: 'V', I: 'A' } },
  {
    label: 'Efficiency',
    name: 'Efficiency',
    formula: '100 * Pout / Pin',
    unit: '%',
    wants: { Pout: 'W', Pin: 'W' },
    hint: 'Add a power channel for the input and one for the output first.',
  },
  {
    label: 'Current through a shunt',
    name: 'Current',
    formula: 'V / 10mΩ',
    wants: { V: 'V' },
    hint: 'Replace 10mΩ with the resistance of your shunt.',
  },
  {
    label: 'Current clamp (scale and offset)',
    name: 'Current',
    formula: 'V * 1A / 10mV - 0A',
    wants: { V: 'V' },
    hint: 'Replace 10mV with the clamp’s output for 1 A, and 0A with what it shows without current.',
  },
  {
    label: 'Moving average',
    name: 'Average',
    formula: 'average(X, 10s)',
    wants: {},
    hint: 'Give a time, such as 10s or 5min, or a number of readings.',
  },
  {
    label: 'Own formula',
    name: 'Result',
    formula: 'A - B',
    wants: {},
    hint: 'Use any names, + - * / ^, abs, sqrt, exp, ln, log10, min, max, average, ah and wh.',
  },
];
