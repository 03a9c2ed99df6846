import { parse } from 'node:path';
import type { SAVE_FORMATS } from '@shared/api/signals';
import { BenchError, toProblem } from '@shared/errors';
import type {
  Annotation,
  AnnotationFilter,
  DecoderDeclaration,
  DecoderSetup,
  InputDeclaration,
  SignalsState,
  Span,
  Traces,
} from '@shared/signals';
import type { Specifier } from '../../runtime/specifier';
import { countUpTo } from '../../signals/capture';
import { decoders } from '../../signals/decoding';
import { inputs } from '../../signals/reading';
import { annotationAt, type AnnotationStore } from '../../signals/viewing/annotation-store';
import type { Progress, Viewable } from '../../signals/viewing/jobs';
import { runJob } from '../../signals/viewing/run-job';
import { analogTrace, logicTrace, rowTrace, type Envelope } from '../../signals/viewing/traces';
import type { Caller } from '../service';
import type { Task, Tasks } from '../tasks/tasks';

const EXTENSIONS = { srzip: 'sr', vcd: 'vcd', csv: 'csv' };
const TABLE_TEXT_BYTES = 1000;
const DEMO_SETUPS: DecoderSetup[] = [
  { decoder: 'uart', channels: { rx: 'D0' }, options: { format: 'ascii' }, show: ['rx-data-vals'] },
  { decoder: 'i2c', channels: { scl: 'D1', sda: 'D2' }, options: {}, show: ['addr-data'] },
  {
    decoder: 'spi',
    channels: { clk: 'D3', miso: 'D4', mosi: 'D5', cs: 'D6' },
    options: {},
    show: ['miso-data-vals', 'mosi-data-vals'],
  },
];

const progressOf = ({ signal, progress }: Task): Progress => ({
  signal,
  onProgress: (fraction) => progress(fraction, 1),
});

/** The entries of `items` at `places`, changed by `trace`. */
function pick<Item, Trace>(
  items: readonly Item[],
  places: number[],
  trace: (item: Item, place: number) => Trace,
): Record<number, Trace> {
  return Object.fromEntries(places.flatMap((place) => (items[place] ? [[place, trace(items[place], place)]] : [])));
}

/** The capture that is open in the Signals view. Whatever takes longer than drawing a screen runs in another thread. */
export class Viewer {
  state: SignalsState = { revision: 0, setups: [] };
  /** It was opened at the bench, so it may be any file there. */
  isPrivate = false;
  private opened: Viewable | undefined;
  private store: AnnotationStore | undefined;
  private search: { key: string; found: Promise<Uint32Array>; stop: AbortController } | undefined;

  constructor(
    private readonly tasks: Tasks,
    private readonly onChange: (state: SignalsState, isPrivate: boolean) => void,
  ) {}

  async catalog(): Promise<{ decoders: DecoderDeclaration[]; inputs: InputDeclaration[] }> {
    const described = inputs.ids.map(async (id) => {
      const { description, options } = await inputs.load(id);
      return { id, description, options };
    });
    return {
      decoders: (await decoders.loadAll()).map(({ declaration }) => declaration),
      inputs: await Promise.all(described),
    };
  }

  async open(path: string, name: string, format: Specifier, isPrivate: boolean): Promise<void> {
    const opened = await this.work('reading', `Reading ${name}`, (progress) =>
      runJob('read', { path, name, format }, progress),
    );
    const names = opened.capture.logic.map((channel) => channel.name);
    const { setups } = this.state;
    const fit = setups.every(({ channels }) => Object.values(channels).every((channel) => names.includes(channel)));
    this.isPrivate = isPrivate;
    this.show(name, opened, fit ? setups : []);
  }

  async openDemo(): Promise<void> {
    const opened = await this.work('reading', 'Making the demo capture', (progress) =>
      runJob('generate', undefined, progress),
    );
    this.isPrivate = false;
    this.show('Demo capture', opened, DEMO_SETUPS);
  }

  close(): void {
    this.cancelWork();
    this.opened = undefined;
    this.isPrivate = false;
    this.setStore(undefined, { capture: undefined, setups: [] });
  }

  decode(setups: DecoderSetup[]): void {
    const { capture } = this.require();
    if (this.state.work?.kind === 'reading')
      throw new BenchError('busy', 'Another capture is being read. Wait for it, or cancel it.');
    this.cancelWork();
    // The old annotations go at once, because they no longer belong to the settings on show.
    this.setStore(undefined, { setups });
    if (setups.length === 0) return;
    const isCurrent = (): boolean => this.state.setups === setups;
    this.work('decoding', 'Decoding', (progress) => runJob('decode', { capture, setups }, progress)).then(
      (store) => isCurrent() && this.setStore(store),
      (error: unknown) => isCurrent() && this.update({ problem: toProblem(error) }),
    );
  }

  traces({ logic, analog, rows, ...span }: Span & Record<keyof Traces, number[]>): Traces {
    const { capture, envelopes } = this.require();
    const { store } = this;
    return {
      logic: pick(capture.logic, logic, (channel) => logicTrace(channel, span)),
      analog: pick(capture.analog, analog, (channel, place) =>
        analogTrace(channel, envelopes[place] as Envelope, span),
      ),
      rows: store ? pick(store.indexes, rows, (index) => rowTrace(store, index, span)) : {},
    };
  }

  edgesAround(channel: number, sample: number): { before?: number; after?: number } {
    const edges = this.require().capture.logic[channel]?.edges ?? new Float64Array();
    const passed = countUpTo(edges, sample);
    return { before: edges[passed - 1], after: edges[passed] };
  }

  async annotations(
    filter: AnnotationFilter,
    offset: number,
    count: number,
  ): Promise<{ total: number; items: Annotation[] }> {
    const { store } = this;
    if (!store) return { total: 0, items: [] };
    const found = filter.text.trim() || filter.kind !== undefined ? await this.find(store, filter) : undefined;
    const total = (found ?? store.starts).length;
    const length = Math.max(0, Math.min(count, total - offset));
    const items = Array.from({ length }, (_, index) =>
      annotationAt(store, found?.[offset + index] ?? offset + index, TABLE_TEXT_BYTES),
    );
    return { total, items };
  }

  exportAnnotations(filter: AnnotationFilter, caller: Caller): Promise<boolean> {
    const { store } = this;
    const rateHz = this.require().capture.sampleRateHz;
    if (!store) throw new BenchError('not-found', 'There are no annotations to export. Add a decoder first.');
    return caller.saveFile(`${this.baseName} annotations.csv`, (path) =>
      this.tasks.run('Exporting annotations', (task) =>
        runJob('exportAnnotations', { store, filter, rateHz, path }, progressOf(task)),
      ),
    );
  }

  save(format: (typeof SAVE_FORMATS)[number], caller: Caller): Promise<boolean> {
    const { capture } = this.require();
    return caller.saveFile(`${this.baseName}.${EXTENSIONS[format]}`, (path) =>
      this.tasks.run('Saving the capture', (task) => runJob('save', { capture, format, path }, progressOf(task))),
    );
  }

  private get baseName(): string {
    return parse(this.state.capture?.name ?? '').name.replace(/[^\p{L}\p{N} ._-]/gu, '_');
  }

  private require(): Viewable {
    if (this.opened) return this.opened;
    throw new BenchError('not-found', 'No capture is open. Open one first.');
  }

  private show(name: string, opened: Viewable, setups: DecoderSetup[]): void {
    const { sampleRateHz, sampleCount, logic, analog } = opened.capture;
    const ranges = opened.envelopes.map(({ min, max }, place) => ({ name: analog[place]?.name ?? '', min, max }));
    const capture = {
      id: this.state.revision,
      name,
      sampleRateHz,
      sampleCount,
      logic: logic.map((each) => each.name),
      analog: ranges,
    };
    this.opened = opened;
    this.setStore(undefined, { capture });
    this.decode([...setups]);
  }

  /** The table asks for page after page of one search, so the last is kept. */
  private find(store: AnnotationStore, filter: AnnotationFilter): Promise<Uint32Array> {
    const key = `${filter.kind} ${filter.text}`;
    if (this.search?.key !== key) {
      this.stopSearch();
      const stop = new AbortController();
      this.search = { key, stop, found: runJob('search', { store, filter }, { signal: stop.signal }) };
    }
    return this.search.found;
  }

  private stopSearch(): void {
    this.search?.stop.abort(new BenchError('cancelled', 'Cancelled.'));
    this.search = undefined;
  }

  /** One piece of work at a time: a new one cancels the one before. */
  private work<T>(kind: 'reading' | 'decoding', label: string, job: (progress: Progress) => Promise<T>): Promise<T> {
    this.cancelWork();
    return this.tasks.run(label, async (task) => {
      this.update({ work: { kind, taskId: task.id } });
      try {
        return await job(progressOf(task));
      } finally {
        if (this.state.work?.taskId === task.id) this.update({ work: undefined });
      }
    });
  }

  private cancelWork(): void {
    if (this.state.work) this.tasks.cancel(this.state.work.taskId);
  }

  private setStore(store: AnnotationStore | undefined, more: Partial<SignalsState> = {}): void {
    this.stopSearch();
    this.store = store;
    this.update({ decoded: store && { rows: store.rows, kinds: store.kinds }, problem: undefined, ...more });
  }

  private update(change: Partial<SignalsState>): void {
    this.state = { ...this.state, ...change, revision: this.state.revision + 1 };
    this.onChange(this.state, this.isPrivate);
  }
}
