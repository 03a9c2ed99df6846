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

  /** Where the level at `sample` began. */
  steadySince(sample: number): number {
    this.levelAt(sample);
    return this.passed > 0 ? this.edge(this.passed - 1) : 0;
  }

  private edge(index: number): number {
    return index < this.edges.length ? (this.edges[index] as number) : Infinity;
  }
}
