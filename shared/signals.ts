// What both sides know about logic captures and their decoders.
import type { Problem } from './errors';

export type OptionValue = string | number;

/** An option of a decoder or a file format. The type of `default` is the type of its values. */
export interface OptionDeclaration<Value extends OptionValue = OptionValue> {
  label: string;
  default: Value;
  choices?: readonly Value[];
  /** For a text: likely values, though others are allowed. */
  suggestions?: readonly string[];
  min?: number;
  max?: number;
  fractional?: boolean;
}

export interface DecoderChannel {
  label: string;
  required?: boolean;
  /** Other names under which captures hold this signal. */
  alsoCalled?: readonly string[];
}

export interface AnnotationRow<Class extends string = string> {
  label: string;
  classes: readonly Class[];
  /** Too much for a first look, such as single bits. */
  detail?: boolean;
}

/** All that the command line and the window need to offer a decoder. Keys are libsigrokdecode's ids. */
export interface DecoderDeclaration {
  id: string;
  name: string;
  description: string;
  /** The decoder whose output it reads, if it does not read channels. */
  stacksOn?: string;
  channels: Readonly<Record<string, DecoderChannel>>;
  options: Readonly<Record<string, OptionDeclaration>>;
  rows: Readonly<Record<string, AnnotationRow>>;
  binary: readonly string[];
}

/** A decoder as someone set it up. In a list, a stacked one reads the nearest fitting one before it. */
export interface DecoderSetup {
  decoder: string;
  /** Without one it is numbered: `uart-1`. */
  name?: string;
  /** From the decoder's channel to the capture's. */
  channels: Record<string, string>;
  options: Record<string, string>;
  /** The annotation classes or rows to give. Without this, all. */
  show?: string[];
}

const plain = (name: string): string => name.toLowerCase().replace(/[^a-z0-9]/g, '');

/** Pairs a decoder's channels with those of a capture that are named like them. */
export function channelsByName(decoder: DecoderDeclaration, names: readonly string[]): Record<string, string> {
  const pairs = Object.entries(decoder.channels).flatMap(([id, { alsoCalled = [] }]) => {
    const match = names.find((name) => [id, ...alsoCalled].map(plain).includes(plain(name)));
    return match === undefined ? [] : [[id, match] as const];
  });
  return Object.fromEntries(pairs);
}

/** `25 MHz`, with every digit. */
export function formatRate(rateHz: number): string {
  const step = Math.max(0, Math.min(4, Math.floor(Math.log10(rateHz) / 3)));
  return `${Number((rateHz / 1000 ** step).toPrecision(15))} ${['', 'k', 'M', 'G', 'T'][step]}Hz`;
}

export interface InputDeclaration {
  id: string;
  description: string;
  options: Readonly<Record<string, OptionDeclaration>>;
}

/** One annotation class of one decoder in use. */
export interface AnnotationKind {
  decoder: string;
  annotationClass: string;
  /** Its place in `Decoded.rows`. */
  row: number;
  count: number;
}

export interface Annotation {
  start: number;
  end: number;
  text: string;
  /** Its place in `Decoded.kinds`. */
  kind: number;
}

/** What the decoders found. Only rows and kinds that hold something are listed. */
export interface Decoded {
  /** `channel` is given where a row belongs to one of the decoder's channels. */
  rows: { decoder: string; label: string; channel?: string }[];
  kinds: AnnotationKind[];
}

export interface CaptureInfo {
  /** Differs for each opening. */
  id: number;
  name: string;
  sampleRateHz?: number;
  sampleCount: number;
  logic: string[];
  analog: { name: string; min: number; max: number }[];
}

export interface SignalsState {
  /** Rises with every change. */
  revision: number;
  capture?: CaptureInfo;
  setups: DecoderSetup[];
  decoded?: Decoded;
  /** Why there are no annotations for `setups`. */
  problem?: Problem;
  /** The task that is under way. */
  work?: { kind: 'reading' | 'decoding'; taskId: number };
}

/** A stretch of samples, and how many pixels show it. */
export interface Span {
  start: number;
  end: number;
  pixels: number;
}

export interface LogicTrace {
  /** At the start of the span. */
  level: number;
  /** In threes: first edge, last edge, level after. The two differ where edges are too close to tell apart. */
  marks: number[];
}

/** In threes: sample, least and greatest value from there on. Null where there is no value. */
export type AnalogTrace = (number | null)[];

/** A piece without a kind stands for several annotations that are too small to tell apart. */
export type RowTrace = (Annotation | Pick<Annotation, 'start' | 'end'>)[];

/** By the place of each channel or row in its list. */
export interface Traces {
  logic: Record<number, LogicTrace>;
  analog: Record<number, AnalogTrace>;
  rows: Record<number, RowTrace>;
}

export interface AnnotationFilter {
  text: string;
  kind?: number;
}
