import { markBits, type Display } from '../../emulation/display';
import { inRange, positionFor, shownFor, variantValues, type Position } from './functions';
import { float, integer, number, numberWithUnit, text, type Shown } from './wire';

interface Extreme {
  shown: Shown;
  seconds: number;
}

/** The emulated meter's dial, keys and display. Methods that take a command say whether the meter accepts it. */
export class Panel {
  private position: Position;
  private variantDigit = 1;
  private secondFunction = false;
  private manualRange = 0;
  private held: Display | undefined;
  private reference = 0;
  private statistics: { max: Extreme; min: Extreme; sum: number; count: number } | undefined;

  /** The marks of the first display are the keys that were pressed after turning the dial. */
  constructor(private input: Display) {
    const { marks, others } = input;
    this.position = positionFor(input);
    const marked = marks.has('peak-max') ? 'peak' : marks.has('low-pass') ? 'low-pass' : others[0]?.unit.toLowerCase();
    this.variantDigit =
      Math.max(
        0,
        this.position.variants.findIndex((each) => each.replace('*', '') === marked),
      ) + 1;
    this.secondFunction = marks.has('relative');
    this.reference = others[0] ? shownFor(others[0]).value : 0;
    if (marks.has('min-max')) this.setMinMax(true);
    if (marks.has('hold')) this.toggleHold();
  }

  get main(): Shown {
    return this.values[0];
  }

  private get variant(): string {
    return this.position.variants[this.variantDigit - 1]?.replace('*', '') ?? '';
  }

  private get isRelative(): boolean {
    return this.secondFunction && this.variant !== 'beeper';
  }

  private get values(): [Shown, ...Shown[]] {
    const input = this.held ?? this.input;
    const range = this.position.ranges[this.manualRange - 1];
    const shown = range ? inRange(input, range) : shownFor(input);
    // A display marked relative is the difference, so the probes see the reference on top of it.
    const absolute = input.marks.has('relative') && input.others[0] ? shownFor(input.others[0]).value : 0;
    return variantValues(this.variant, { ...shown, value: shown.value + absolute }, input.others.map(shownFor));
  }

  private get rangeByte(): number {
    const { ranges } = this.position;
    const fitting = ranges.findIndex((range) => inRange(this.input, range).state === 'ok');
    return this.manualRange || (fitting >= 0 ? fitting + 1 : Math.max(1, ranges.length));
  }

  /** One update of the display. */
  measure(input: Display): void {
    this.input = input;
    if (!this.statistics) return;
    const shown = this.main;
    const extreme = { shown, seconds: Math.floor(this.statistics.count / 2) };
    if (shown.value > this.statistics.max.shown.value) this.statistics.max = extreme;
    if (shown.value < this.statistics.min.shown.value) this.statistics.min = extreme;
    this.statistics.sum += shown.value;
    this.statistics.count++;
  }

  setMode(word: number): boolean {
    const [variantDigit, lastDigit] = [(word >> 4) & 15, word & 15];
    const variant = this.position.variants[variantDigit - 1];
    const hasSecond = variant === 'beeper' || variant?.endsWith('*');
    if (word >> 8 !== this.position.highByte || !variant || !(lastDigit === 1 || (lastDigit === 2 && hasSecond)))
      return false;
    this.variantDigit = variantDigit;
    this.secondFunction = lastDigit === 2;
    this.statistics = undefined;
    this.reference = this.main.value;
    this.manualRange = this.isRelative || variant === 'peak' ? this.rangeByte : 0;
    return true;
  }

  setRange(range: number): boolean {
    if (range > this.position.ranges.length || (range === 0 && this.variant === 'peak')) return false;
    this.manualRange = range;
    return true;
  }

  setReference(value: number): boolean {
    if (this.isRelative) this.reference = value;
    return this.isRelative;
  }

  setMinMax(on: boolean): boolean {
    if (on && this.variant === 'peak') return false;
    const first = { shown: this.main, seconds: 0 };
    this.statistics = on ? { max: first, min: first, sum: first.shown.value, count: 1 } : undefined;
    return true;
  }

  toggleHold(): boolean {
    this.held = this.held ? undefined : this.input;
    return true;
  }

  /** A measurement packet. `flutter` scales the bar graph, which moves between updates. */
  encode(isRecording: boolean, flutter = 1): Buffer {
    const { layoutBits, parts } = this.layOut(flutter);
    const { marks } = this.input;
    const isAuto = marks.has('auto') && !this.manualRange && !this.statistics;
    const status = markBits(this.input, { 'high-voltage': 2, 'lead-error': 8, recording: 32 });
    return Buffer.concat([
      Buffer.of(
        layoutBits + (this.held ? 128 : 0),
        status | Number(isAuto) | (this.comparison.length > 0 ? 16 : 0) | (isRecording ? 32 : 0),
      ),
      Buffer.of(this.variantDigit * 16 + (this.secondFunction ? 2 : 1), this.position.highByte, this.rangeByte),
      ...parts,
    ]);
  }

  /** A display marked `pass` or `fail` is in COMP, between the limits that follow it. */
  private get comparison(): Buffer[] {
    const { marks, others, decimals } = this.input;
    if (!marks.has('pass') && !marks.has('fail')) return [];
    const limits = others.map((limit) => float(shownFor(limit).value));
    return [Buffer.of(limits.length === 2 ? 0 : 2, Number(marks.has('fail')), decimals), ...limits];
  }

  private layOut(flutter: number): { layoutBits: number; parts: Buffer[] } {
    const values = this.values;
    const [main] = values;
    const source = this.variant.startsWith('dB') ? (values[1] ?? main) : main;
    const hasBar = !/^t\d|ac\+dc/.test(this.variant);
    const bar = hasBar ? [float(source.value * flutter), text(source.unit, 8)] : [];
    const barBit = hasBar ? 8 : 0;
    if (this.statistics) {
      const { max, min, sum, count } = this.statistics;
      const average = { shown: { ...main, value: sum / count }, seconds: Math.floor(count / 2) };
      const timed = [max, average, min].flatMap(({ shown, seconds }) => [number(shown), integer(seconds, 4)]);
      return { layoutBits: 0x27 + barBit, parts: [number(main), ...timed, text(main.unit, 8)] };
    }
    if (this.variant === 'peak') return { layoutBits: 0x42, parts: values.map(numberWithUnit) };
    if (this.isRelative) {
      const slots = [
        { ...main, value: main.value - this.reference },
        { ...main, state: 'ok' as const, value: this.reference },
        main,
      ];
      return { layoutBits: 0x16 + barBit, parts: [...slots.map(numberWithUnit), ...bar] };
    }
    const auxiliaryBits = [0, 2, 6][values.length - 1] ?? 0;
    return { layoutBits: auxiliaryBits + barBit, parts: [...values.map(numberWithUnit), ...bar, ...this.comparison] };
  }
}
