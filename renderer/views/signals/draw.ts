import type {
  AnalogTrace,
  Annotation,
  CaptureInfo,
  Decoded,
  LogicTrace,
  RowTrace,
  Span,
  Traces,
} from '@shared/signals';
import { seriesColourName, themeColour } from '../../ui/theme';
import { RULER_PX, type Lane } from './lanes';
import { ticksOf, type Viewport } from './viewport';

export interface Scene {
  capture: CaptureInfo;
  decoded?: Decoded;
  viewport: Viewport;
  lanes: readonly Lane[];
  fetched?: { span: Span; traces: Traces };
  cursors: Partial<Record<string, number>>;
  selected?: Annotation;
  width: number;
  height: number;
  scrollTop: number;
}

const FONT = '11px Inter, system-ui, sans-serif';
const FAULT = /warning|error|err$|nack|break/;

/** Paints one frame. */
export class Painter {
  private readonly colours = new Map<string, string>();

  constructor(
    private readonly context: CanvasRenderingContext2D,
    private readonly scene: Scene,
  ) {}

  paint(): void {
    const { context, scene } = this;
    const ticks = ticksOf(scene.viewport, scene.width, scene.capture.sampleRateHz);
    context.font = FONT;
    context.textBaseline = 'middle';
    for (const { sample } of ticks) this.box(this.x(sample), 0, 1, scene.height, '--line');
    if (scene.selected) this.band(scene.selected.start, scene.selected.end, '--text');
    const { A, B } = scene.cursors;
    if (A !== undefined && B !== undefined) this.band(Math.min(A, B), Math.max(A, B), '--accent');
    for (const lane of scene.lanes) this.lane(lane);

    this.box(0, 0, scene.width, RULER_PX, '--surface');
    this.box(0, RULER_PX - 1, scene.width, 1, '--line');
    for (const { sample, label } of ticks) {
      this.box(this.x(sample), RULER_PX - 8, 1, 8, '--line-strong');
      const left = this.x(sample) + 4;
      const right = left + context.measureText(label).width;
      const isCovered = [A, B].some(
        (cursor) => cursor !== undefined && this.x(cursor) > left - 10 && this.x(cursor) < right + 10,
      );
      if (right < scene.width && !isCovered) this.text(label, left, 12, '--muted', 'left');
    }
    for (const [name, sample] of Object.entries(scene.cursors)) {
      if (sample === undefined) continue;
      this.box(this.x(sample), 0, 1, scene.height, '--text');
      this.box(this.x(sample) - 8, 3, 17, 18, '--text');
      this.text(name, this.x(sample) + 0.5, 12.5, '--surface');
    }
  }

  /** Far-off places are pulled in, because a canvas draws nothing at a billion pixels. */
  private x(sample: number): number {
    const { viewport, width } = this.scene;
    return Math.round(
      Math.max(-20, Math.min(width + 20, ((sample - viewport.start) / (viewport.end - viewport.start)) * width)),
    );
  }

  private use(colour: string, alpha = 1): void {
    if (!this.colours.has(colour)) this.colours.set(colour, themeColour(colour));
    this.context.fillStyle = this.context.strokeStyle = this.colours.get(colour) ?? '';
    this.context.globalAlpha = alpha;
  }

  private box(left: number, top: number, width: number, height: number, colour: string, alpha = 1): void {
    this.use(colour, alpha);
    this.context.fillRect(left, top, width, height);
  }

  private band(start: number, end: number, colour: string): void {
    this.box(this.x(start), 0, Math.max(2, this.x(end) - this.x(start)), this.scene.height, colour, 0.09);
  }

  private text(text: string, x: number, y: number, colour: string, align: CanvasTextAlign = 'center'): void {
    this.use(colour);
    this.context.textAlign = align;
    this.context.fillText(text, x, y);
  }

  private lane({ kind, place, top, height, colour: index }: Lane): void {
    const { fetched, scrollTop, capture } = this.scene;
    if (!fetched) return;
    const { logic, analog, rows } = fetched.traces;
    const [y, colour] = [top - scrollTop, seriesColourName(index)];
    const known = { start: Math.max(0, fetched.span.start), end: Math.min(capture.sampleCount, fetched.span.end) };
    if (kind === 'logic' && logic[place]) this.logic(logic[place], known, y + 7, height - 13, colour);
    if (kind === 'rows' && rows[place]) this.row(rows[place], y + 2, height - 5, colour);
    const range = capture.analog[place];
    if (kind === 'analog' && analog[place] && range) {
      const yOf = (value: number): number =>
        Math.round(
          y + 6 + (height - 12) * (range.max > range.min ? (range.max - value) / (range.max - range.min) : 0.5),
        );
      this.analog(analog[place], known, yOf, colour);
    }
  }

  private logic(
    { level: first, marks }: LogicTrace,
    known: Viewport,
    top: number,
    height: number,
    colour: string,
  ): void {
    const { context } = this;
    let level = first;
    let left = this.x(known.start);
    const holdUntil = (right: number): void => {
      if (right <= left) return;
      context.fillRect(left, level ? top : top + height, right - left, 1);
      context.globalAlpha = 0.14;
      if (level) context.fillRect(left, top, right - left, height);
      context.globalAlpha = 1;
    };
    this.use(colour);
    for (let index = 0; index < marks.length; index += 3) {
      const [from, to] = [this.x(marks[index] as number), this.x(marks[index + 1] as number)];
      holdUntil(from);
      if (to >= 0 && from <= this.scene.width) context.fillRect(from, top, to - from + 1, height + 1);
      left = to;
      level = marks[index + 2] as number;
    }
    holdUntil(this.x(known.end));
  }

  private analog(trace: AnalogTrace, known: Viewport, yOf: (value: number) => number, colour: string): void {
    let previous: number[] = [];
    this.use(colour);
    for (let index = 0; index < trace.length; index += 3) {
      const [min, max] = [trace[index + 1] ?? null, trace[index + 2] ?? null];
      const extent = min === null || max === null ? [] : [yOf(max), yOf(min)];
      const [high, low] = extent;
      const [left, right] = [this.x(trace[index] as number), this.x(trace[index + 3] ?? known.end)];
      if (high !== undefined && low !== undefined) {
        const [from, to] = [Math.min(high, previous[1] ?? high), Math.max(low, previous[0] ?? low)];
        this.context.fillRect(left, from, 1, to - from + 1);
        this.context.fillRect(left, high, right - left, low - high + 1);
      }
      previous = extent;
    }
  }

  private row(trace: RowTrace, top: number, height: number, laneColour: string): void {
    const { decoded, width, selected } = this.scene;
    for (const piece of trace) {
      const [left, right] = [Math.max(-2, this.x(piece.start)), Math.min(width + 2, this.x(piece.end))];
      if (right < 0 || left > width) continue;
      if (!('kind' in piece)) {
        this.box(left, top, Math.max(2, right - left), height, laneColour, 0.55);
        continue;
      }
      const isFault = FAULT.test(decoded?.kinds[piece.kind]?.annotationClass ?? '');
      const colour = isFault ? '--danger' : laneColour;
      const size = right - left - 1;
      if (size < 5) {
        this.box(left, top, Math.max(2, size), height, colour, 0.8);
        continue;
      }
      this.box(left + 1, top, size - 1, height, colour, 0.16);
      this.use(colour);
      this.context.lineWidth = piece.start === selected?.start && piece.kind === selected.kind ? 2 : 1;
      this.context.beginPath();
      // Faults have square corners, so that colour is not their only mark.
      this.context.roundRect(left + 1.5, top + 0.5, size - 1, height - 1, isFault ? 0 : 5);
      this.context.stroke();
      if (size > 10)
        this.text(this.fitted(piece.text, size - 4), (left + right) / 2 + 0.5, top + height / 2 + 0.5, '--text');
    }
  }

  /** The whole text, or else its value, or else its first words. A number is never cut, which would make it another. */
  private fitted(text: string, widthPx: number): string {
    const fits = (candidate: string): boolean =>
      candidate.length * 3 < widthPx && this.context.measureText(candidate).width <= widthPx;
    const short = [text, text.slice(text.indexOf(': ') + 1).trim()].find(fits);
    if (short !== undefined) return short;
    for (let length = Math.min(text.length, Math.floor(widthPx / 5)); length > 0; length--) {
      const start = text.slice(0, length);
      const cutsNumber = /\d/.test(/\S*$/.exec(start)?.[0] ?? '') && text[length] !== ' ';
      if (!cutsNumber && fits(`${start}…`)) return `${start}…`;
    }
    return '';
  }
}
