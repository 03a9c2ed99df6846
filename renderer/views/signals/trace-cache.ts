import type { Span, Traces } from '@shared/signals';
import type { Lane } from './lanes';
import { signalsClient } from './store';

/** Of the width in view, fetched on each side. */
const MARGIN = 0.5;
const MAX_PIXELS = 16_000;

/**
 * The traces last fetched. They are drawn at once at any new zoom or place, so a frame never waits for the bench. One
 * request is under way at a time, and it is for the newest wish.
 */
export class TraceCache {
  fetched: { span: Span; traces: Traces; lanes: string } | undefined;
  private wish: { span: Span; lanes: readonly Lane[] } | undefined;
  private busy = false;
  private generation = 0;

  constructor(private readonly onFetched: () => void) {}

  /** The rows were decoded anew. The channels stay on show until their traces come again. */
  forgetRows(): void {
    this.generation++;
    if (this.fetched) this.fetched = { ...this.fetched, traces: { ...this.fetched.traces, rows: {} }, lanes: '' };
  }

  want(span: Span, lanes: readonly Lane[]): void {
    this.wish = { span, lanes };
    if (!this.busy) void this.fetch();
  }

  private covers({ start, end, pixels }: Span, lanes: string): boolean {
    if (this.fetched?.lanes !== lanes) return false;
    const have = this.fetched.span;
    const detail = have.pixels / (have.end - have.start) / (pixels / (end - start));
    const reserve = ((end - start) * MARGIN) / 2;
    return Math.abs(detail - 1) < 0.02 && have.start <= start - reserve && have.end >= end + reserve;
  }

  private async fetch(): Promise<void> {
    const { wish, generation } = this;
    const lanes = wish?.lanes.map(({ kind, place }) => kind + place).join() ?? '';
    if (!wish || this.covers(wish.span, lanes)) return;
    const { start, end, pixels } = wish.span;
    const margin = (end - start) * MARGIN;
    const span = {
      start: start - margin,
      end: end + margin,
      pixels: Math.min(MAX_PIXELS, Math.ceil(pixels * (1 + 2 * MARGIN))),
    };
    const places = (kind: Lane['kind']): number[] =>
      wish.lanes.filter((lane) => lane.kind === kind).map(({ place }) => place);
    this.busy = true;
    // A lost connection is shown by the shell.
    const traces = await signalsClient
      .traces({ ...span, logic: places('logic'), analog: places('analog'), rows: places('rows') })
      .catch(() => undefined);
    this.busy = false;
    if (traces && generation === this.generation) {
      this.fetched = { span, traces, lanes };
      this.onFetched();
    } else if (this.wish !== wish) {
      void this.fetch();
    }
  }
}
