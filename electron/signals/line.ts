import type { Level, LogicChannel } from './capture';

/** A decoder's finger on a channel. It moves edge by edge, so questions about nearby samples cost next to nothing. */
export class Line {
  /** How many edges are at or before the sample last asked about. */
  private passed = 0;
  private readonly edges: Float64Array;
  private readonly initial: Level;

  constructor({ initial, edges }: Pick<LogicChannel, 'initial' | 'edges'>) {
    this.initial = initial;
    this.edges = edges;
  }

  inverted(): Line {
    return new Line({ initial: this.initial ? 0 : 1, edges: this.edges });
  }

  levelAt(sample: number): Level {
    const { edges } = this;
    let { passed } = this;
    while (passed < edges.length && (edges[passed] as number) <= sample) passed++;
    while (passed > 0 && (edges[passed - 1] as number) > sample) passed--;
    this.passed = passed;
    return (this.initial ^ (passed & 1)) as Level;
  }

  /** The first edge after `sample`, or Infinity. */
  edgeAfter(sample: number): number {
    this.levelAt(sample);
    return this.edge(this.passed);
  }

  /** The first edge after `sample` that leads to `level`, or Infinity. */
  edgeTo(level: Level, sample: number): number {
    const skipped = this.levelAt(sample) === level ? 1 : 0;
    return this.edge(this.passed + skipped);
  }

  /** `sample` if the line is at `level` there, or else where it next gets there. */
  firstAt(level: Level, sample: number): number {
    return this.levelAt(sample) === level ? sample : this.edge(this.passed);
  }

  /** Fills `found` with the next edges to `level` after `sample`. False if there are too few before `end`. */
  fillWithEdgesTo(level: Level, sample: number, end: number, found: Float64Array): boolean {
    const { edges } = this;
    const first = (this.levelAt(sample) === level ? 1 : 0) + this.passed;
    const last = first + 2 * (found.length - 1);
    if (this.edge(last) >= end) return false;
    for (let index = 0; index < found.length; index++) found[index] = edges[first + 2 * index] as number;
    this.passed = last + 1;
    return true;
  }

  /** The levels at up to 30 ascending samples, as the bits of a number. */
  wordAt(samples: Float64Array, firstIsHighest: boolean): number {
    const { edges, initial } = this;
    const count = samples.length;
    this.levelAt(samples[0] as number);
    let { passed } = this;
    let word = 0;
    for (let index = 0; index < count; index++) {
      while (passed < edges.length && (edges[passed] as number) <= (samples[index] as number)) passed++;
      word |= (initial ^ (passed & 1)) << (firstIsHighest ? count - 1 - index : index);
    }
    this.passed = passed;
    return word;
  }

  /** Where the level at `sample` began. */
  steadySince(sample: number): number {
    this.levelAt(sample);
    return this.passed > 0 ? this.edge(this.passed - 1) : 0;
  }

  private edge(index: number): number {
    return index < this.edges.length ? (this.edges[index] as number) : Infinity;
  }
}
