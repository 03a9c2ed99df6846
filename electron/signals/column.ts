type Numbers = Float64Array | Float32Array | Uint32Array | Uint8Array;

interface Kind<Values> {
  new (buffer: SharedArrayBuffer): Values;
  BYTES_PER_ELEMENT: number;
}

/** An array that other threads can read without a copy. */
export function sharedArray<Values extends Numbers>(kind: Kind<Values>, length: number): Values {
  return new kind(new SharedArrayBuffer(length * kind.BYTES_PER_ELEMENT));
}

const FIRST_BLOCK = 256;
const LARGEST_BLOCK = 2 ** 18;

/** A list of numbers that grows in blocks, so that growing copies nothing. */
export class Column<Values extends Numbers> {
  length = 0;
  private full: Values[] = [];
  private block: Values;
  private used = 0;

  /** `onGrow` hears how many more values there will be room for, and may refuse. */
  constructor(
    private readonly kind: Kind<Values>,
    private readonly onGrow?: (count: number) => void,
  ) {
    this.block = sharedArray(kind, FIRST_BLOCK);
  }

  push(value: number): void {
    if (this.used === this.block.length) this.grow();
    this.block[this.used++] = value;
    this.length++;
  }

  /** Takes back the value just pushed. Once only. */
  pop(): void {
    this.used--;
    this.length--;
  }

  /** The values, in shared memory. The column is spent afterwards. */
  finish(): Values {
    const values = sharedArray(this.kind, this.length);
    let offset = 0;
    for (const block of this.full) {
      values.set(block, offset);
      offset += block.length;
    }
    values.set(this.block.subarray(0, this.used), offset);
    this.full = [];
    return values;
  }

  private grow(): void {
    const size = Math.min(this.block.length * 2, LARGEST_BLOCK);
    this.onGrow?.(size);
    this.full.push(this.block);
    this.block = sharedArray(this.kind, size);
    this.used = 0;
  }
}
