type Numbers = Float64Array | Float32Array | Uint32Array | Uint8Array;

interface Kind<Values> {
  new (buffer: SharedArrayBuffer): Values;
  BYTES_PER_ELEMENT: number;
}

/** An array that other threads can read without a copy. */
export function sharedArray<Values extends Numbers>(kind: Kind<Values>, length: number): Values {
  return new kind(new SharedArrayBuffer(length * kind.BYTES_PER_ELEMENT));
}

const FIRST_CAPACITY = 256;
const REPORT_EVERY = 2 ** 18;

/** A list of numbers in shared memory. It grows in long strides, because room that is never touched costs nothing. */
export class Column<Values extends Numbers> {
  length = 0;
  private values: Values;
  private reported = 0;
  /** The length at which to grow or report. */
  private stop = FIRST_CAPACITY;

  /** `onGrowth` hears now and then how many values were added, and may refuse more. */
  constructor(
    private readonly kind: Kind<Values>,
    private readonly onGrowth?: (count: number) => void,
  ) {
    this.values = sharedArray(kind, FIRST_CAPACITY);
  }

  push(value: number): void {
    if (this.length === this.stop) this.makeRoom(1);
    this.values[this.length++] = value;
  }

  /** For a loop that adds many: room for `count` more after `length`. The loop then sets `length` itself. */
  reserve(count: number): Values {
    if (this.length + count > this.stop) this.makeRoom(count);
    return this.values;
  }

  pop(): void {
    this.length--;
  }

  finish(): Values {
    return this.values.subarray(0, this.length) as Values;
  }

  private makeRoom(count: number): void {
    const { length, values } = this;
    this.onGrowth?.(length - this.reported);
    this.reported = length;
    if (length + count > values.length) {
      this.values = sharedArray(this.kind, (length + count) * (length < 2 ** 22 ? 4 : 2));
      this.values.set(values.subarray(0, length));
    }
    this.stop = Math.min(this.values.length, length + count + REPORT_EVERY);
  }
}
