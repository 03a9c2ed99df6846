import { messageOf } from '@shared/errors';
import type { MathDefinition, MathStatus } from '@shared/math';
import { describeFunction, functionOf, toReading, withoutValue, type Reading } from '@shared/reading';
import { fromResolution } from '@shared/resolution';
import { quantityOf } from '@shared/units';
import { dimensionOf, unitOf } from './dimension';
import { dimensionOfTerm, RunningFormula } from './formula';
import { parseFormula, type Term } from './parse';
import type { Estimate } from './running';

/** The latest reading of a channel. For a math channel, `value` is not yet rounded to the digits shown. */
export interface Sample extends Estimate {
  reading: Reading;
  freshUntilMs: number;
}

type Input = MathDefinition['inputs'][number];

function objectionTo({ reading, freshUntilMs }: Sample, input: Input, nowMs: number): string | undefined {
  const { instrument, state, flags } = reading;
  if (nowMs > freshUntilMs) return `${instrument} has stopped sending.`;
  if (input.function !== undefined && functionOf(reading) !== input.function) {
    return `${instrument} now measures ${describeFunction(reading)}. Turn its dial back, or edit this channel.`;
  }
  if (state !== 'ok') return `${instrument} ${state === 'blank' ? 'shows no value' : 'is out of range'}.`;
  return flags.includes('hold') ? `${instrument} is on hold.` : undefined;
}

/** One math channel: decides whether its inputs can be used, and turns them into a reading. */
export class MathChannel {
  private readonly term: Term;
  private formula: RunningFormula;
  private scale: { unit: string; quantity: string; flags: string[] } | undefined;
  private reason: string | undefined = 'Waiting for its inputs.';
  private freshUntilMs = Infinity;

  /** It fills in the function of each input in `definition` that has none, and then calls `onChange`. */
  constructor(
    public definition: MathDefinition,
    private readonly onChange: () => void,
  ) {
    this.term = parseFormula(definition.formula);
    this.formula = new RunningFormula(this.term);
  }

  get status(): MathStatus {
    return { ...this.definition, reason: this.reason, remembers: this.formula.remembers };
  }

  reset(): void {
    this.formula = new RunningFormula(this.term);
  }

  markTotalsIncomplete(): void {
    this.formula.markTotalsIncomplete();
  }

  /** Gives nothing until it has had a value for the first time, because its unit is not known before. */
  update(sampleOf: (input: Input) => Sample | undefined, timeMs: number): Sample | undefined {
    if (timeMs > this.freshUntilMs) this.formula.interrupt();
    const samples = this.gather(sampleOf, timeMs);
    if (typeof samples === 'string') {
      this.formula.interrupt();
      return this.blank(samples, timeMs);
    }
    const used = [...samples.values()];
    this.freshUntilMs = Math.min(...used.map((sample) => sample.freshUntilMs));
    const { value, step } = this.formula.evaluate(samples, timeMs);
    if (Number.isNaN(value)) return this.blank('The formula has no result here, as when it divides by zero.', timeMs);
    this.explain(undefined);
    const incomplete = this.formula.incomplete || used.some(({ reading }) => reading.flags.includes('incomplete'));
    const { unit = '', quantity, flags = [] } = this.scale ?? {};
    const shown = fromResolution(value, step, { unit, quantity, flags: incomplete ? [...flags, 'incomplete'] : flags });
    const { id, name } = this.definition;
    return { reading: toReading(shown, timeMs, id, name), value, step, freshUntilMs: this.freshUntilMs };
  }

  /** The inputs by name, or why they cannot be used. */
  private gather(sampleOf: (input: Input) => Sample | undefined, timeMs: number): Map<string, Sample> | string {
    const samples = new Map<string, Sample>();
    for (const input of this.definition.inputs) {
      const sample = sampleOf(input);
      if (!sample) return `Waiting for ${input.name}.`;
      const objection = objectionTo(sample, input, timeMs);
      if (objection) return objection;
      samples.set(input.name, sample);
    }
    try {
      if (!this.scale) this.adopt(samples);
      return samples;
    } catch (error) {
      return messageOf(error);
    }
  }

  /** The first inputs whose units fit the formula fix the unit, and what each input must go on measuring. */
  private adopt(samples: ReadonlyMap<string, Sample>): void {
    const dimensions = [...samples].map(
      ([name, { reading }]) => [name, dimensionOf(reading.unit, reading.flags.includes('ac'))] as const,
    );
    const dimension = dimensionOfTerm(this.term, new Map(dimensions));
    const unit = this.definition.unit || unitOf(dimension);
    // The current of an AC clamp is still an RMS value when another formula multiplies it.
    const flags = dimension.alternating && (unit === 'V' || unit === 'A') ? ['ac'] : [];
    this.scale = { unit, quantity: unit === '%' ? 'ratio' : quantityOf(unit), flags };
    for (const input of this.definition.inputs) {
      const sample = samples.get(input.name);
      input.function ??= sample && functionOf(sample.reading);
    }
    this.onChange();
  }

  private blank(reason: string, timeMs: number): Sample | undefined {
    this.explain(reason);
    if (!this.scale) return undefined;
    const { id, name } = this.definition;
    const reading = toReading(withoutValue('blank', this.scale), timeMs, id, name);
    return { reading, value: NaN, step: 0, freshUntilMs: Infinity };
  }

  private explain(reason: string | undefined): void {
    if (reason === this.reason) return;
    this.reason = reason;
    this.onChange();
  }
}
