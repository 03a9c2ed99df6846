import type { Gap } from '@shared/reading';
import type { Entry } from './encoder';
import type { Kind } from './kinds';

/** The readings and gaps of the next commit. Columns spare the garbage collector millions of objects. */
export class Pending {
  private readonly timesMs: number[] = [];
  private readonly subjects: (Kind | Gap)[] = [];
  private readonly numbers: number[] = [];
  private readonly texts = new Map<number, string>();
  private inOrder = true;

  get size(): number {
    return this.timesMs.length;
  }

  addReading({ timeMs, kind, number, text }: Entry): void {
    if (text !== undefined) this.texts.set(this.size, text);
    this.add(timeMs, kind, number);
  }

  addGap(gap: Gap): void {
    this.add(Math.round(gap.timeMs), gap, 0);
  }

  /** In time order, and otherwise in the order of adding. */
  visit(visitor: (timeMs: number, subject: Kind | Gap, number: number, text: string | undefined) => void): void {
    const { timesMs, subjects, numbers, texts } = this;
    const order = this.inOrder ? undefined : [...timesMs.keys()].sort((a, b) => (timesMs[a] ?? 0) - (timesMs[b] ?? 0));
    for (let place = 0; place < timesMs.length; place++) {
      const at = order?.[place] ?? place;
      const subject = subjects[at];
      if (subject) visitor(timesMs[at] ?? 0, subject, numbers[at] ?? 0, texts.size > 0 ? texts.get(at) : undefined);
    }
  }

  private add(timeMs: number, subject: Kind | Gap, number: number): void {
    if (this.size > 0 && timeMs < (this.timesMs[this.size - 1] ?? 0)) this.inOrder = false;
    this.timesMs.push(timeMs);
    this.subjects.push(subject);
    this.numbers.push(number);
  }
}
