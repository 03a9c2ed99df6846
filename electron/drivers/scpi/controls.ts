import { BenchError } from '@shared/errors';
import type { Setting, SettingDeclaration } from '@shared/instrument';
import { formatQuantity } from '@shared/units';
import { FUNCTION_IDS, FUNCTIONS, type FunctionId } from './functions';
import type { Meter } from './meters';

const AUTO = { value: 'auto', label: 'Auto' };
const functionChoice = (id: FunctionId): { value: string; label: string } => ({
  value: id,
  label: FUNCTIONS[id].label,
});

const FUNCTION: SettingDeclaration = {
  key: 'function',
  label: 'Function',
  type: 'choice',
  choices: FUNCTION_IDS.map(functionChoice),
};
const RANGE: SettingDeclaration = { key: 'range', label: 'Range', type: 'choice', choices: [AUTO] };
const SPEED: SettingDeclaration = { key: 'speed', label: 'Speed', type: 'choice', choices: [] };
export const SETTINGS = [FUNCTION, RANGE, SPEED];

/** Gives undefined where the meter does not answer. */
type Ask = (query: string) => Promise<string | undefined>;

function rangeChoice(range: number, unit: string): { value: string; label: string } {
  const label = unit === 'V' && range >= 1 ? `${range} V` : formatQuantity(range, unit, 3).replace(/\.0+ /, ' ');
  return { value: String(range), label };
}

/** Some meters do not tell their range, and some not whether they chose it. `lastSet` fills in for that. */
async function readRange(meter: Meter, id: FunctionId, ask: Ask, lastSet?: string): Promise<Setting[]> {
  const ranges = meter.ranges[id] ?? [];
  if (ranges.length === 0) return [];
  const { path, unit } = FUNCTIONS[id];
  const { autoQuery, present } = meter.dialect.ranging;
  const choices = (extra: readonly number[] = []): Setting['choices'] => [
    AUTO,
    ...[...new Set([...ranges, ...extra])].sort((a, b) => a - b).map((range) => rangeChoice(range, unit)),
  ];
  const auto = autoQuery && (await ask(autoQuery(path)));
  if (autoQuery && !auto) return [{ ...RANGE, choices: choices() }];
  const isAuto = auto ? /^(\+?1|ON)$/.test(auto) : lastSet === AUTO.value;
  if (isAuto) return [{ ...RANGE, choices: choices(), value: AUTO.value }];
  const range = present ? present.read((await ask(present.query(path))) ?? '', ranges) : Number(lastSet);
  return [range ? { ...RANGE, choices: choices([range]), value: String(range) } : { ...RANGE, choices: choices() }];
}

async function readSpeed({ speed }: Meter, id: FunctionId, ask: Ask): Promise<Setting[]> {
  if (!speed.functions.includes(id)) return [];
  const value = await speed.read(ask, FUNCTIONS[id].path);
  const isListed = value === undefined || speed.choices.some((choice) => choice.value === value);
  return [
    { ...SPEED, choices: isListed ? speed.choices : [...speed.choices, { value, label: `${value} PLC` }], value },
  ];
}

/** The settings that apply in a function. In one that we cannot read, another can still be chosen. */
export async function readSettings(
  meter: Meter,
  id: FunctionId | undefined,
  ask: Ask,
  lastRange?: string,
): Promise<Setting[]> {
  const choices = FUNCTION_IDS.filter((each) => meter.ranges[each]).map(functionChoice);
  const others = id ? [...(await readRange(meter, id, ask, lastRange)), ...(await readSpeed(meter, id, ask))] : [];
  return [{ ...FUNCTION, choices, value: id }, ...others];
}

/** The command that gives a setting a value, while the meter is in the function `present`. */
export function commandFor(meter: Meter, present: FunctionId | undefined, key: string, value: string): string {
  const { dialect, speed } = meter;
  const wanted = FUNCTION_IDS.find((id) => id === value && meter.ranges[id]);
  if (key === FUNCTION.key && wanted) return dialect.select(FUNCTIONS[wanted].path);
  if (present) {
    const { path } = FUNCTIONS[present];
    const ranges = meter.ranges[present] ?? [];
    const index = ranges.indexOf(Number(value));
    if (key === RANGE.key && value === AUTO.value && ranges.length > 0) return dialect.ranging.auto(path);
    if (key === RANGE.key && index >= 0) return dialect.ranging.fixed(path, Number(value), index);
    const isSpeed = speed.functions.includes(present) && speed.choices.some((choice) => choice.value === value);
    if (key === SPEED.key && isSpeed) return speed.command(path, value);
  }
  throw new BenchError('refused', `The ${meter.model} has no ${key} ${value} in its present function. Choose another.`);
}
