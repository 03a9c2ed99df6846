import type { AnnotationRow, DecoderChannel, DecoderDeclaration } from '@shared/signals';
import type { Line } from '../line';
import type { OptionDeclarations, ValuesOf } from '../options';

export type Annotate = (startSample: number, endSample: number, text: string) => void;

type Channels = Readonly<Record<string, DecoderChannel>>;
type Rows = Readonly<Record<string, AnnotationRow>>;

/** What a decoder declares, with its literal types. */
export interface Shape extends DecoderDeclaration {
  channels: Channels;
  options: OptionDeclarations;
  rows: Rows;
}

/** By annotation class. One that nobody asked for is undefined, so `annotate.bit?.(…)` does not even build its text. */
export type Annotators<S extends Shape> = Partial<Record<S['rows'][keyof S['rows']]['classes'][number], Annotate>>;

export interface Context<S extends Shape = Shape> {
  options: ValuesOf<S['options']>;
  annotate: Annotators<S>;
  /** By binary class, for `-B`. */
  dump: Partial<Record<S['binary'][number], (bytes: ArrayLike<number>) => void>>;
  sampleCount: number;
}

export interface LineContext<S extends Shape = Shape> extends Context<S> {
  lines: { [Id in keyof S['channels']]: S['channels'][Id] extends { required: true } ? Line : Line | undefined };
  /** Fails with a message if the capture has no sample rate. */
  sampleRateHz(): number;
  /** Hands a character to the decoders stacked on this one. */
  pass(character: Character): void;
}

/** One character of a serial line. */
export interface Character {
  direction: 'RX' | 'TX';
  value: number;
  /** Of the data bits. */
  start: number;
  end: number;
  /** With the start, parity and stop bits. */
  frameStart: number;
  frameEnd: number;
  bitSamples: number;
  /** Its parity and stop bits were right. */
  valid: boolean;
}

export interface Receiver {
  receive(character: Character): void;
  finish(): void;
}

/** Yields the sample that it has reached, about once a word, so that its caller can show progress, write or stop. */
export type Decoding = Generator<number, void>;

export interface LineDecoder<S extends Shape = Shape> {
  declaration: S;
  decode(context: LineContext<S>): Decoding;
}

export interface StackedDecoder<S extends Shape = Shape> {
  declaration: S;
  listen(context: Context<S>): Receiver;
}

/** Each `decoders/ID.decoder.ts` exports one as `decoder`. */
export type Decoder = LineDecoder | StackedDecoder;
