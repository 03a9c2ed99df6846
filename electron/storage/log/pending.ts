import type { Gap } from '@shared/reading';
import type { Entry } from './encoder';
import type { Kind } from './kinds';

const FIRST_CAPACITY = 1024;

function doubled(column: Float64Array): Float64Array {
  const larger = new Float64Array(column.length * 2);
  larger.set(column);
  return larger;
}

/** The readings and gaps of the next commit. Columns spare the garbage collector millions of objects. */
export class Pending {
  size = 0;
  private timesMs: Float64Array = new Float64Array(FIRST_CAPACITY);
  private numbers: Float64Array = new Float64Array(FIRST_CAPACITY);
  private readonly subjects: (Kind | Gap)[] = [];
  private readonly texts = new Map<number, string>();
  private inOrder = true;

  addReading({ timeMs, kind, number, text }: Entry): void {
    if (text !== undefined) this.texts.set(this.size, text);
    this.add(timeMs, kind, number);
  }

  addGap(gap: Gap): void {
    this.add(Math.round(gap.timeMs), gap, 0);
  }

  /** Keeps its room, since growing it anew for each commit would take as long as the commit. */
  clear(): void {
    this.size = 0;
    this.texts.clear();
    this.inOrder = true;
  }

  /** In time order, and otherwise in the order of adding. */
  visit(visitor: (timeMs: number, subject: Kind | Gap, number: number, text: string | undefined) => void): void {
    const { size, timesMs, subjects, numbers, texts } = this;
    const byTime = (a: number, b: number): number => (timesMs[a] ?? 0) - (timesMs[b] ?? 0);
    const order = this.inOrder ? undefined : [...Array(size).keys()].sort(byTime);
    for (let place = 0; place < size; place++) {
      const at = order?.[place] ?? place;
      const subject = subjects[at];
      if (subject) visitor(timesMs[at] ?? 0, subject, numbers[at] ?? 0, texts.size > 0 ? texts.get(at) : undefined);
    }
  }

  private add(timeMs: number, subject: Kind | Gap, number: number): void {
    const at = this.size++;
    if (at === this.timesMs.length) [this.timesMs, this.numbers] = [doubled(this.timesMs), doubled(this.numbers)];
    if (at > 0 && timeMs < (this.timesMs[at - 1] ?? 0)) this.inOrder = false;
    this.timesMs[at] = timeMs;
    this.subjects[at] = subject;
    this.numbers[at] = number;
  }
}
