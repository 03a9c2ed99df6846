import { BenchError } from '@shared/errors';
import type { LimitAction, LimitCondition, LimitDraft } from '@shared/limits';
import type { ChannelSource, MathDraft } from '@shared/math';
import { MAIN_CHANNEL } from '@shared/reading';
import { parseDurationMs } from '@shared/time';
import { parseTypedValue } from '@shared/typed-value';
import { FormulaError, inputsOf, parseFormula } from '../../../feed/math/parse';
import { parseSpecifier } from '../../../runtime/specifier';

const usage = (message: string): BenchError => new BenchError('usage', message);

/** `Meter`, `"Meter 2"` or `Meter.frequency`. */
function sourceOf(reference: string): ChannelSource {
  const [, name = reference, channel = MAIN_CHANNEL] = /^(.+)\.([a-z][\w-]*)$/.exec(reference) ?? [];
  return { instrumentId: name.replace(/^(["'])(.*)\1$/, '$2'), channel };
}

/** `NAME=FORMULA` or `NAME[UNIT]=FORMULA`. */
export function parseMathArgument(text: string): MathDraft {
  const [, name, unit = '', formula = ''] = /^([^=[\]]+)(?:\[([^\]]*)\] *)?=(.*)$/s.exec(text) ?? [];
  if (!name?.trim()) throw usage('Write it like --math "P=Volts*Amps", or with a unit, like "I[A]=Clamp*100".');
  try {
    const inputs = inputsOf(parseFormula(formula)).map((input) => ({ name: input.name, ...sourceOf(input.name) }));
    return { name: name.trim(), formula, unit, inputs };
  } catch (error) {
    if (!(error instanceof FormulaError)) throw error;
    const { from, to } = error.fault;
    const marks = '^'.repeat(Math.max(1, Math.min(to, formula.length) - from));
    throw usage(`${error.message}\n  ${formula}\n  ${' '.repeat(from)}${marks}`);
  }
}

export interface LimitArgument {
  draft: LimitDraft;
  /** How a breach ends the run, if it does. */
  ending?: 'stop' | 'fail';
}

const ACTIONS = ['stop', 'fail', 'sound', 'start-log', 'stop-log'];
const CONDITION = /^([^<>]+?)(?:\s*([<>])\s*(.+)|\s+outside\s+(.+?)\.\.(.+)|\s+no-data)$/;

/** `CONDITION[:for=TIME][:hysteresis=VALUE][:do=ACTION,…]` */
export function parseLimitArgument(text: string): LimitArgument {
  const { name, options } = parseSpecifier(text);
  const [, reference, sign, bound = '', low, high = ''] = CONDITION.exec(name.trim()) ?? [];
  if (!reference || bound.startsWith('=')) {
    throw usage('Write it like "Volts<3.0", "Volts>5.25", "Volts outside 4.75..5.25" or "Volts no-data".');
  }
  const { for: delay = '0', hysteresis = '0', do: wanted = '', ...rest } = options;
  const [unknown] = Object.keys(rest);
  if (unknown) throw usage(`There is no option "${unknown}". A limit takes for, hysteresis and do.`);

  let unit: string | undefined;
  const valueOf = (typed: string): number => {
    const read = parseTypedValue(typed, unit);
    unit ??= read.unit;
    return read.value;
  };
  let condition: LimitCondition = { kind: 'no-data' };
  if (sign === '<') condition = { kind: 'below', low: valueOf(bound) };
  else if (sign === '>') condition = { kind: 'above', high: valueOf(bound) };
  else if (low !== undefined) condition = { kind: 'outside', low: valueOf(low), high: valueOf(high) };

  const delayMs = parseDurationMs(delay);
  if (delayMs === undefined) throw usage(`"${delay}" is not a time. Write it like 500ms, 2s or 1h30m.`);
  const asked = wanted.split(',').filter(Boolean);
  const strange = asked.find((action) => !ACTIONS.includes(action));
  if (strange) throw usage(`There is no action "${strange}". Choose from ${ACTIONS.join(', ')}.`);
  const actions: LimitAction[] = (['sound', 'start-log', 'stop-log'] as const).filter((each) => asked.includes(each));
  return {
    draft: {
      enabled: true,
      source: sourceOf(reference),
      condition,
      hysteresis: valueOf(hysteresis),
      unit,
      delayMs,
      actions: ['marker', ...actions],
    },
    ending: (['fail', 'stop'] as const).find((each) => asked.includes(each)),
  };
}
