import { BenchError } from '@shared/errors';
import type { DecoderDeclaration, DecoderSetup } from '@shared/signals';
import { didYouMean } from '../runtime/suggestion';
import { findChannel, requireRate, type Capture } from './capture';
import { Catalog } from './catalog';
import type { Annotate, Context, Decoder, Decoding, LineContext, Receiver } from './decoders/decoder';
import { Line } from './line';
import { readOptions } from './options';

export const decoders = new Catalog(
  'decoder',
  import.meta.glob<Decoder>('./decoders/*.decoder.ts', { import: 'decoder' }),
);

/** A decoder in use, with its options checked. */
export interface Instance {
  name: string;
  decoder: Decoder;
  setup: DecoderSetup;
  options: Context['options'];
  /** The annotation classes to give. */
  classes: string[];
  below?: Instance;
}

/** Says where each kind of output goes. Each method is called once for a class. */
export interface Sink {
  annotations?(instance: Instance, annotationClass: string): Annotate | undefined;
  bytes?(instance: Instance, binaryClass: string): ((bytes: ArrayLike<number>) => void) | undefined;
}

function classesNamed({ id, rows }: DecoderDeclaration, names: readonly string[] | undefined): string[] {
  const all = Object.values(rows).flatMap((row) => row.classes);
  const chosen = (names ?? all).flatMap((name) => {
    if (all.includes(name)) return [name];
    if (Object.hasOwn(rows, name)) return rows[name]?.classes ?? [];
    const known = [...new Set([...all, ...Object.keys(rows)])];
    throw new BenchError(
      'usage',
      `The ${id} decoder has no annotation "${name}".${didYouMean(name, known)} It has ${known.join(', ')}.`,
    );
  });
  return [...new Set(chosen)];
}

/** Loads the decoders and checks all that can be checked without the capture. */
export async function createInstances(setups: readonly DecoderSetup[]): Promise<Instance[]> {
  const instances: Instance[] = [];
  for (const setup of setups) {
    const decoder = await decoders.load(setup.decoder);
    const { id, stacksOn, channels, options } = decoder.declaration;
    const below = instances.filter((other) => other.setup.decoder === stacksOn).at(-1);
    if (stacksOn && !below) {
      throw new BenchError('usage', `The ${id} decoder reads the output of ${stacksOn}. Put ${stacksOn} before it.`);
    }
    instances.push({
      name: setup.name ?? `${id}-${instances.filter((other) => other.decoder === decoder).length + 1}`,
      decoder,
      setup,
      options: readOptions(options, setup.options, `the ${id} decoder`, Object.keys(channels)),
      classes: classesNamed(decoder.declaration, setup.show),
      below,
    });
  }
  return instances;
}

function linesOf({ decoder, setup }: Instance, capture: Capture): LineContext['lines'] {
  const { id, channels } = decoder.declaration;
  const lines = Object.entries(channels).map(([key, { required }]) => {
    const name = setup.channels[key];
    if (name !== undefined) return [key, new Line(findChannel(capture.logic, name))];
    if (!required) return [key, undefined];
    throw new BenchError('usage', `The ${id} decoder needs a channel for ${key}. Assign one.`);
  });
  return Object.fromEntries(lines) as LineContext['lines'];
}

function contextOf(instance: Instance, { sampleCount }: Capture, sink: Sink): Context {
  return {
    options: instance.options,
    sampleCount,
    annotate: Object.fromEntries(instance.classes.map((name) => [name, sink.annotations?.(instance, name)])),
    dump: Object.fromEntries(instance.decoder.declaration.binary.map((name) => [name, sink.bytes?.(instance, name)])),
  };
}

/** Runs the decoders, one stack after another. Yields how far it is, from 0 to 1, after every few hundred words. */
export function* runDecoders(capture: Capture, instances: readonly Instance[], sink: Sink): Generator<number, void> {
  const stacks = instances.flatMap((instance): { steps: Decoding; receivers: Receiver[] }[] => {
    const { decoder } = instance;
    if (!('decode' in decoder)) return [];
    const receivers = instances.flatMap((above) =>
      above.below === instance && 'listen' in above.decoder
        ? [above.decoder.listen(contextOf(above, capture, sink))]
        : [],
    );
    const steps = decoder.decode({
      ...contextOf(instance, capture, sink),
      lines: linesOf(instance, capture),
      sampleRateHz: () => requireRate(capture, `The ${decoder.declaration.id} decoder`),
      pass: (character) => receivers.forEach((receiver) => receiver.receive(character)),
    });
    return [{ steps, receivers }];
  });
  for (const [index, { steps, receivers }] of stacks.entries()) {
    for (let sample = advance(steps); sample !== undefined; sample = advance(steps)) {
      yield (index + sample / capture.sampleCount) / stacks.length;
    }
    for (const receiver of receivers) receiver.finish();
  }
}

const STEPS_AT_ONCE = 500;

/** The sample reached, or undefined at the end. */
function advance(steps: Decoding): number | undefined {
  for (let count = 1; ; count++) {
    const { done, value } = steps.next();
    if (done) return undefined;
    if (count === STEPS_AT_ONCE) return value;
  }
}
