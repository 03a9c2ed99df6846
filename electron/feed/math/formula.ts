import { dimensionOf, type Dimension } from './dimension';
import { estimate } from './operations';
import { FormulaError, type Term } from './parse';
import type { Estimate, Memory } from './running';

type Evaluate = (inputs: ReadonlyMap<string, Estimate>, timeMs: number) => Estimate;

const ZERO: Estimate = { value: 0, step: 0 };
const NO_VALUE: Estimate = { value: NaN, step: 0 };

/** What follows from the units of the inputs. Throws a `FormulaError` where they do not fit together. */
export function dimensionOfTerm(term: Term, inputs: ReadonlyMap<string, Dimension>): Dimension {
  if (term.kind === 'constant') return dimensionOf(term.unit ?? '');
  if (term.kind === 'input') return inputs.get(term.name) ?? dimensionOf('');
  const [a = dimensionOf(''), b = a] = term.operands.map((operand) => dimensionOfTerm(operand, inputs));
  const result = term.operation.dimension(a, b, term.operands);
  if (typeof result === 'string') throw new FormulaError(result, term);
  return result;
}

/** A parsed formula at work, with the totals and averages that it has built up. */
export class RunningFormula {
  /** The value is NaN where the formula has none, as after a division by zero. */
  readonly evaluate: Evaluate;
  private readonly memories: Memory[] = [];

  constructor(term: Term) {
    this.evaluate = this.compile(term);
  }

  get remembers(): boolean {
    return this.memories.length > 0;
  }

  get incomplete(): boolean {
    return this.memories.some((memory) => memory.incomplete);
  }

  markTotalsIncomplete(): void {
    for (const memory of this.memories) if (memory.incomplete === false) memory.incomplete = true;
  }

  interrupt(): void {
    for (const memory of this.memories) memory.interrupt();
  }

  private compile(term: Term): Evaluate {
    if (term.kind === 'constant') return () => ({ value: term.value, step: 0 });
    if (term.kind === 'input') return (inputs) => inputs.get(term.name) ?? NO_VALUE;
    const [first = () => ZERO, second = () => ZERO] = term.operands.map((operand) => this.compile(operand));
    const { work } = term.operation;
    if ('compute' in work) {
      return (inputs, timeMs) => {
        const [a, b] = [first(inputs, timeMs), second(inputs, timeMs)];
        const result = estimate(work.compute, a, b);
        return Number.isFinite(a.value + b.value + result.value) ? result : NO_VALUE;
      };
    }
    const memory = work.start(term.operands);
    this.memories.push(memory);
    return (inputs, timeMs) => {
      const sample = first(inputs, timeMs);
      if (Number.isFinite(sample.value)) return memory.add(sample, timeMs);
      memory.interrupt();
      return NO_VALUE;
    };
  }
}
