import type { Flag } from '@shared/reading';
import type { Configuration } from './dialects';
import { FUNCTIONS, type MeterFunction } from './functions';
import type { Meter } from './meters';

/** Everything that gives a bare number its meaning. */
export interface Mode extends Configuration {
  unit: string;
  flags: readonly Flag[];
  /** Equal for two modes in which a number means the same. */
  key: string;
}

const TEMPERATURE_UNITS: Readonly<Record<string, string>> = { C: '°C', F: '°F', K: 'K' };

/** What each math function makes of a reading. A percentage or mx+b has no unit that we could know. */
const MATH: Readonly<Record<string, { unit?: string; flag?: Flag }>> = {
  NULL: { flag: 'relative' },
  DB: { unit: 'dB' },
  DBM: { unit: 'dBm' },
  PCT: { unit: '' },
  SCAL: { unit: '' },
  AVER: {},
  LIM: {},
};

/**
 * Follows the meter's answers about its mode. Gives the mode once they are complete, the next query while they are
 * not, and undefined if they make no sense. The session asks by this and the decoder listens by it, so they agree.
 */
export function readMode(meter: Meter, answers: readonly string[]): Mode | string | undefined {
  const { dialect, mathNode, ranges } = meter;
  const [first, ...rest] = answers;
  if (first === undefined) return dialect.functionQuery;
  const configuration = dialect.readFunction(first);
  if (!configuration) return undefined;
  const { path, flags = [], ...usual }: MeterFunction = FUNCTIONS[configuration.function];
  const choices = ranges[configuration.function] ?? [];
  const mode: Mode = { unit: usual.unit, ...configuration, flags, key: '' };
  // In other functions these two numbers describe the input or the probe, not the reading.
  if (choices.length === 0) mode.range = mode.resolution = undefined;

  if (mode.function === 'temperature' && dialect.temperatureUnitQuery) {
    const answer = rest.shift();
    if (answer === undefined) return dialect.temperatureUnitQuery;
    const unit = TEMPERATURE_UNITS[/^"?([CFK])(EL|AR)?"?$/.exec(answer)?.[1] ?? ''];
    if (!unit) return undefined;
    mode.unit = unit;
  }
  const { present } = dialect.ranging;
  if (dialect.isStaleAfterRanging && present && choices.length > 0) {
    const answer = rest.shift();
    if (answer === undefined) return present.query(path);
    mode.range = present.read(answer, choices);
    if (mode.range === undefined) return undefined;
  }
  if (mathNode) {
    const [state, name] = rest;
    if (state === undefined) return `${mathNode}:STAT?`;
    if (!/^\+?[01]$/.test(state)) return undefined;
    if (Number(state) === 1) {
      if (name === undefined) return `${mathNode}:FUNC?`;
      const bare = name.replaceAll('"', '');
      const math = Object.hasOwn(MATH, bare) ? MATH[bare] : undefined;
      if (!math) return undefined;
      if (math.unit !== undefined) Object.assign(mode, { unit: math.unit, range: undefined, resolution: undefined });
      if (math.flag) mode.flags = [...flags, math.flag];
    }
  }
  return { ...mode, key: [mode.function, mode.unit, mode.flags, dialect.isStaleAfterRanging && mode.range].join() };
}
