// What both sides know about logic captures and their decoders.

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
