import type { Flag } from '@shared/reading';

export interface MeterFunction {
  label: string;
  /** Its node in the command tree, as in CONF:VOLT:DC. */
  path: string;
  unit: string;
  flags?: readonly Flag[];
}

/** By the value of the setting `function`. */
export const FUNCTIONS = {
  'dc-voltage': { label: 'DC voltage', path: 'VOLT:DC', unit: 'V', flags: ['dc'] },
  'ac-voltage': { label: 'AC voltage', path: 'VOLT:AC', unit: 'V', flags: ['ac'] },
  'dc-current': { label: 'DC current', path: 'CURR:DC', unit: 'A', flags: ['dc'] },
  'ac-current': { label: 'AC current', path: 'CURR:AC', unit: 'A', flags: ['ac'] },
  resistance: { label: 'Resistance', path: 'RES', unit: 'Ω' },
  'four-wire': { label: '4-wire resistance', path: 'FRES', unit: 'Ω', flags: ['four-wire'] },
  continuity: { label: 'Continuity', path: 'CONT', unit: 'Ω', flags: ['continuity'] },
  diode: { label: 'Diode', path: 'DIOD', unit: 'V', flags: ['diode'] },
  capacitance: { label: 'Capacitance', path: 'CAP', unit: 'F' },
  frequency: { label: 'Frequency', path: 'FREQ', unit: 'Hz' },
  period: { label: 'Period', path: 'PER', unit: 's' },
  temperature: { label: 'Temperature', path: 'TEMP', unit: '°C' },
} as const satisfies Record<string, MeterFunction>;

export type FunctionId = keyof typeof FUNCTIONS;

export const FUNCTION_IDS = Object.keys(FUNCTIONS) as readonly FunctionId[];
