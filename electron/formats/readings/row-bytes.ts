import { scaleCounts } from '@shared/units';

const [MINUS, ZERO] = [0x2d, 0x30];
const MINUTE_MS = 60_000;
/** Where `ss.mmm` starts in `2026-03-04T23:50:07.120`. */
const SECONDS_AT = 17;
/** Below this, JavaScript writes an exponent. */
const SMALLEST_PLAIN = 1e-6;
const LONGEST_NUMBER_BYTES = 32;

/** Builds rows as UTF-8. Making a string of each time and number would take most of an export's time. */
export class RowBytes {
  private bytes = Buffer.allocUnsafe(1 << 12);
  private length = 0;
  private minuteMs = NaN;
  /** The time of one moment in that minute, if it has the expected shape. */
  private minuteBytes: Uint8Array | undefined;

  constructor(
    private readonly formatTime: (timeMs: number) => string,
    private readonly decimalMark: string,
  ) {}

  /** What was added since the last call. It is valid until more is added. */
  take(): Buffer {
    const taken = this.bytes.subarray(0, this.length);
    this.length = 0;
    return taken;
  }

  add(piece: Uint8Array): void {
    this.reserve(piece.length);
    this.bytes.set(piece, this.length);
    this.length += piece.length;
  }

  addTime(timeMs: number): void {
    if (!(timeMs >= this.minuteMs && timeMs < this.minuteMs + MINUTE_MS)) {
      this.minuteMs = Math.floor(timeMs / MINUTE_MS) * MINUTE_MS;
      const text = this.formatTime(this.minuteMs + 1);
      this.minuteBytes = /^.{17}00[.,]001/.test(text) ? Buffer.from(text) : undefined;
    }
    const sinceMinuteMs = (timeMs - this.minuteMs) | 0;
    // A meter's time has no fraction at whole seconds.
    if (!this.minuteBytes || sinceMinuteMs % 1000 === 0) return this.addText(this.formatTime(timeMs));
    const at = this.length + SECONDS_AT;
    this.add(this.minuteBytes);
    this.putDigits((sinceMinuteMs / 1000) | 0, at, 2);
    this.putDigits(sinceMinuteMs % 1000, at + 3, 3);
  }

  /** The same text as `String(value)`. It is quick if the value has at most `decimals` decimals. */
  addNumber(value: number, decimals: number): void {
    const size = Math.abs(value);
    let places = Math.max(0, decimals);
    const counts = Math.round(scaleCounts(size, places));
    if (size < SMALLEST_PLAIN || !(counts < 2 ** 31) || scaleCounts(counts, -places) !== size) {
      return this.addText(String(value).replace('.', this.decimalMark));
    }
    let digits = counts | 0;
    for (; places > 0 && digits % 10 === 0; places--) digits = (digits / 10) | 0;
    let wholeDigits = 1;
    for (let limit = 10; limit <= size; limit *= 10) wholeDigits++;

    this.reserve(LONGEST_NUMBER_BYTES);
    if (value < 0) this.bytes[this.length++] = MINUS;
    const markAt = this.length + wholeDigits;
    this.putDigits(this.putDigits(digits, markAt + 1, places), this.length, wholeDigits);
    this.bytes[markAt] = this.decimalMark.charCodeAt(0);
    this.length = places > 0 ? markAt + 1 + places : markAt;
  }

  private addText(text: string): void {
    this.reserve(3 * text.length);
    this.length += this.bytes.write(text, this.length);
  }

  /** Writes the last `count` digits, and gives what is left of the number. */
  private putDigits(number: number, at: number, count: number): number {
    let left = number;
    for (let place = at + count - 1; place >= at; place--, left = (left / 10) | 0)
      this.bytes[place] = ZERO + (left % 10);
    return left;
  }

  private reserve(count: number): void {
    if (this.length + count > this.bytes.length) this.bytes = Buffer.concat([this.bytes], 2 * (this.length + count));
  }
}
