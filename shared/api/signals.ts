import { z } from 'zod';
import type { Annotation, DecoderDeclaration, InputDeclaration, SignalsState, Traces } from '../signals';
import { event, request, type Contract } from './contract';

const name = z.string().max(1000);
const keys = z.record(name, name);
const place = z.int().nonnegative();
const places = z.array(place).max(100);
const filter = z.object({ text: name, kind: place.optional() });
const setup = z.object({
  decoder: name,
  name: name.optional(),
  channels: keys,
  options: keys,
  show: z.array(name).optional(),
});

export const SAVE_FORMATS = ['srzip', 'vcd', 'csv'] as const;

/** One capture is open at a time. Positions are sample numbers. */
export const signalsApi = {
  name: 'signals',
  requests: {
    catalog: request('view', z.void()).gives<{ decoders: DecoderDeclaration[]; inputs: InputDeclaration[] }>(),
    state: request('view', z.void()).gives<SignalsState>(),
    /** An empty `format` is detected. The decoders stay if the new capture has their channels. */
    open: request('control', z.object({ handle: z.string(), name, format: name, options: keys })).gives<void>(),
    openDemo: request('control', z.void()).gives<void>(),
    close: request('control', z.void()).gives<void>(),
    /** Replaces any decoding under way. The result, or the problem, arrives in the state. */
    decode: request('control', z.array(setup).max(32)).gives<void>(),
    traces: request(
      'view',
      z.object({
        start: z.number(),
        end: z.number(),
        pixels: z.int().min(1).max(16_000),
        logic: places,
        analog: places,
        rows: places,
      }),
    ).gives<Traces>(),
    /** The nearest edges of a logic channel: at or before `sample`, and after it. */
    edgesAround: request('view', z.object({ channel: place, sample: z.number() })).gives<{
      before?: number;
      after?: number;
    }>(),
    /** In the order of time. */
    annotations: request('view', z.object({ filter, offset: place, count: place.max(500) })).gives<{
      total: number;
      items: Annotation[];
    }>(),
    exportAnnotations: request('control', filter).gives<boolean>(),
    save: request('control', z.enum(SAVE_FORMATS)).gives<boolean>(),
  },
  events: { changed: event<SignalsState>() },
} as const satisfies Contract;
