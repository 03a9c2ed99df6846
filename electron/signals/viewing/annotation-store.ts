import { BenchError } from '@shared/errors';
import type { Annotation, AnnotationFilter, AnnotationKind, Decoded } from '@shared/signals';
import type { Table } from '../../formats/tables/table';
import { Column, sharedArray } from '../column';
import type { Annotate } from '../decoders/decoder';
import type { Instance, Sink } from '../decoding';
import { MAX_ANNOTATIONS } from '../limits';

export interface RowIndex {
  /** The row's annotations. */
  members: Uint32Array;
  /** For each, the furthest end so far. It ascends even where annotations overlap, so it can be searched. */
  reach: Float64Array;
}

/** All annotations in the order of their starts, as columns in shared memory. */
export interface AnnotationStore extends Decoded {
  starts: Float64Array;
  ends: Float64Array;
  kindOf: Uint32Array;
  textOf: Uint32Array;
  /** Text `i` is the UTF-8 from `textBounds[i]` up to `textBounds[i + 1]`. */
  textBytes: Uint8Array;
  textBounds: Uint32Array;
  indexes: RowIndex[];
}

/** Most texts repeat, such as the 256 bytes, and are kept once. */
const REMEMBERED_TEXTS = 100_000;

interface Source {
  kind: AnnotationKind;
  row: Decoded['rows'][number];
}

/** The sink that keeps what decoders say. */
export class AnnotationCollector implements Sink {
  private readonly starts = new Column(Float64Array);
  private readonly ends = new Column(Float64Array);
  private readonly sourceOf = new Column(Uint32Array);
  private readonly textOf = new Column(Uint32Array);
  private readonly textBytes = new Column(Uint8Array);
  private readonly textBounds = new Column(Uint32Array);
  private readonly texts = new Map<string, number>();
  private readonly sources: Source[] = [];

  constructor(
    instances: readonly Instance[],
    private readonly limit = MAX_ANNOTATIONS,
  ) {
    this.textBounds.push(0);
    for (const {
      name: decoder,
      setup,
      decoder: { declaration },
    } of instances) {
      for (const [id, { label, classes }] of Object.entries(declaration.rows)) {
        const row = { decoder, label, channel: setup.channels[id.replace(/-.*/, '')] };
        this.sources.push(
          ...classes.map((annotationClass) => ({ row, kind: { decoder, annotationClass, row: 0, count: 0 } })),
        );
      }
    }
  }

  annotations({ name }: Instance, annotationClass: string): Annotate {
    const source = this.sources.findIndex(
      ({ kind }) => kind.decoder === name && kind.annotationClass === annotationClass,
    );
    const { kind } = this.sources[source] as Source;
    return (start, end, text) => {
      if (this.starts.length === this.limit) {
        throw new BenchError(
          'too-large',
          `The decoders give more than ${this.limit.toLocaleString('en')} annotations. Switch off some rows, or use the command line.`,
        );
      }
      this.starts.push(start);
      this.ends.push(end);
      this.sourceOf.push(source);
      this.textOf.push(this.texts.get(text) ?? this.addText(text));
      kind.count++;
    };
  }

  finish(): AnnotationStore {
    const used = this.sources.filter(({ kind }) => kind.count > 0);
    const rows = [...new Set(used.map(({ row }) => row))];
    const kinds = used.map(({ kind, row }) => ({ ...kind, row: rows.indexOf(row) }));
    const kindOfSource = this.sources.map((source) => used.indexOf(source));
    const starts = this.starts.finish();
    const order = new Uint32Array(starts.length).map((_, index) => index);
    order.sort((a, b) => (starts[a] as number) - (starts[b] as number) || a - b);
    const sorted = <Values extends Float64Array | Uint32Array>(values: Values): Values => {
      const unsorted = values.slice();
      order.forEach((from, to) => (values[to] = unsorted[from] as number));
      return values;
    };
    const kindOf = sorted(this.sourceOf.finish());
    kindOf.forEach((source, index) => (kindOf[index] = kindOfSource[source] as number));
    const ends = sorted(this.ends.finish());
    const texts = {
      textOf: sorted(this.textOf.finish()),
      textBytes: this.textBytes.finish(),
      textBounds: this.textBounds.finish(),
    };
    return {
      rows,
      kinds,
      starts: sorted(starts),
      ends,
      kindOf,
      ...texts,
      indexes: indexRows({ rows, kinds }, kindOf, ends),
    };
  }

  private addText(text: string): number {
    const id = this.textBounds.length - 1;
    for (const byte of Buffer.from(text)) this.textBytes.push(byte);
    this.textBounds.push(this.textBytes.length);
    if (this.texts.size < REMEMBERED_TEXTS) this.texts.set(text, id);
    return id;
  }
}

function indexRows({ rows, kinds }: Decoded, kindOf: Uint32Array, ends: Float64Array): RowIndex[] {
  const indexes = rows.map((_, row) => {
    const count = kinds.reduce((sum, kind) => sum + (kind.row === row ? kind.count : 0), 0);
    return {
      members: sharedArray(Uint32Array, count),
      reach: sharedArray(Float64Array, count),
      filled: 0,
      furthest: 0,
    };
  });
  const indexOfKind = kinds.map(({ row }) => indexes[row]);
  kindOf.forEach((kind, annotation) => {
    const index = indexOfKind[kind] as (typeof indexes)[number];
    index.furthest = Math.max(index.furthest, ends[annotation] as number);
    index.members[index.filled] = annotation;
    index.reach[index.filled++] = index.furthest;
  });
  return indexes.map(({ members, reach }) => ({ members, reach }));
}

function textAt({ textBytes, textBounds }: AnnotationStore, id: number, maxBytes = Infinity): string {
  const [start, end] = [textBounds[id] as number, textBounds[id + 1] as number];
  const text = Buffer.from(textBytes.buffer, start, Math.min(end - start, maxBytes)).toString();
  return end - start > maxBytes ? `${text}…` : text;
}

/** A transfer can hold megabytes, so what is only to be shown is cut at `maxBytes`. */
export function annotationAt(store: AnnotationStore, index: number, maxBytes?: number): Annotation {
  return {
    start: store.starts[index] as number,
    end: store.ends[index] as number,
    text: textAt(store, store.textOf[index] as number, maxBytes),
    kind: store.kindOf[index] as number,
  };
}

/** The places of the annotations whose text contains the filter's, in any case. */
export function searchAnnotations(store: AnnotationStore, { text, kind }: AnnotationFilter): Uint32Array {
  const wanted = text.trim().toLowerCase().replaceAll('\u00b5', '\u03bc');
  const fits = new Uint8Array(store.textBounds.length - 1).map((_, id) =>
    Number(!wanted || textAt(store, id).toLowerCase().replaceAll('\u00b5', '\u03bc').includes(wanted)),
  );
  const found = new Column(Uint32Array);
  store.textOf.forEach((id, index) => {
    if (fits[id] && (kind === undefined || store.kindOf[index] === kind)) found.push(index);
  });
  return found.finish();
}

export function annotationTable(
  store: AnnotationStore,
  places: Uint32Array,
  rateHz: number | undefined,
  onProgress: (fraction: number) => void,
): Table {
  function* rows(): Generator<(string | number | null)[]> {
    for (const [count, place] of places.entries()) {
      const { start, end, text, kind } = annotationAt(store, place);
      const { decoder, annotationClass } = store.kinds[kind] as AnnotationKind;
      if (count % 10_000 === 0) onProgress(count / places.length);
      yield [
        start,
        end,
        rateHz ? start / rateHz : null,
        rateHz ? (end - start) / rateHz : null,
        decoder,
        annotationClass,
        text,
      ];
    }
  }
  const header = ['start_sample', 'end_sample', 'start_seconds', 'duration_seconds', 'decoder', 'class', 'text'];
  return { name: 'Annotations', header, rows: rows() };
}
