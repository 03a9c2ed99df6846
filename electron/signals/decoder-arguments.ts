// The notation of -P, -A, -B and the older -s: sigrok-cli's manual.
import { BenchError } from '@shared/errors';
import { channelsByName, type DecoderSetup } from '@shared/signals';
import type { Chunk } from '../formats/tables/table';
import { parseSpecifier } from '../runtime/specifier';
import { enabledLogic, type Capture } from './capture';
import { createInstances, decoders, runDecoders, type Instance, type Sink } from './decoding';
import { choice, readOptions } from './options';

export interface DecoderArguments {
  /** Each is a stack such as `uart:rx=0,modbus`. */
  stacks: readonly string[];
  /** The older way to stack: decoders by name, from the bottom up. */
  order?: string;
  annotations?: string;
  binary?: string;
  sampleNumbers?: boolean;
}

const ASSIGNMENT = {
  assign_channels: choice('Channels that are not named', ['auto_index', 'auto_names'], 'auto_index'),
};

const isCalled = ({ decoder, name }: DecoderSetup, wanted: string): boolean => wanted === decoder || wanted === name;

/** Splits the keys into channels and options. Where no channel is named, the capture's are taken in order. */
async function parseSetup(written: string, capture: Capture): Promise<DecoderSetup> {
  const { name: decoder, options: keys } = parseSpecifier(written.trim());
  const { declaration } = await decoders.load(decoder);
  const { id: name, assign_channels: assignment, ...rest } = keys;
  const pick = (channels: boolean): Record<string, string> =>
    Object.fromEntries(Object.entries(rest).filter(([key]) => Object.hasOwn(declaration.channels, key) === channels));
  const setup = { decoder, name, channels: pick(true), options: pick(false) };
  const names = enabledLogic(capture).map((channel) => channel.name);
  const { assign_channels: rule } = readOptions(ASSIGNMENT, assignment ? { assign_channels: assignment } : {}, decoder);
  if (rule === 'auto_names')
    return { ...setup, channels: { ...channelsByName(declaration, names), ...setup.channels } };
  if (Object.keys(setup.channels).length > 0) return setup;
  const ids = Object.keys(declaration.channels);
  return {
    ...setup,
    channels: Object.fromEntries(names.slice(0, ids.length).map((each, index) => [ids[index], each])),
  };
}

function reorder(setups: DecoderSetup[], order: string): DecoderSetup[] {
  const stack = order.split(',').map((name) => {
    const setup = setups.find((each) => isCalled(each, name));
    if (setup) return setup;
    throw new BenchError('usage', `The stack names "${name}", which is not among the decoders. Add it to -P or -a.`);
  });
  return [...new Set([...stack, ...setups])];
}

/** From `uart=rx-data:tx-data,modbus`: the classes named for each instance. An empty list stands for all. */
function parseSelection(written: string, flag: string, instances: readonly Instance[]): Map<Instance, string[]> {
  const selection = new Map<Instance, string[]>();
  for (const item of written.split(',')) {
    const [name = '', classes] = item.split('=');
    const named = instances.filter((instance) => instance.name === name || instance.setup.decoder === name);
    if (named.length === 0) {
      throw new BenchError('usage', `${flag} names "${name}", which is not among the decoders. Add it to -P.`);
    }
    for (const instance of named)
      selection.set(instance, [...(selection.get(instance) ?? []), ...(classes?.split(':') ?? [])]);
  }
  return selection;
}

async function instancesOf({ stacks, order, annotations }: DecoderArguments, capture: Capture): Promise<Instance[]> {
  const given = await Promise.all(stacks.flatMap((stack) => stack.split(',')).map((each) => parseSetup(each, capture)));
  const instances = await createInstances(order ? reorder(given, order) : given);
  if (annotations === undefined) return instances;
  const selection = parseSelection(annotations, '-A', instances);
  return createInstances(
    instances.map((instance) => {
      const classes = selection.get(instance);
      return { ...instance.setup, show: classes?.length === 0 ? undefined : (classes ?? []) };
    }),
  );
}

function binarySink(written: string, instances: readonly Instance[], bytes: number[]): Sink {
  const selection = parseSelection(written, '-B', instances);
  for (const [{ decoder }, classes] of selection) {
    const { id, binary } = decoder.declaration;
    const unknown = classes.find((name) => !binary.includes(name));
    if (unknown === undefined && binary.length > 0) continue;
    const what = unknown === undefined ? '' : ` "${unknown}"`;
    throw new BenchError(
      'usage',
      `The ${id} decoder has no binary output${what}. Use ${[...binary, '-A'].join(', ')}.`,
    );
  }
  const append = (more: ArrayLike<number>): void => {
    for (let index = 0; index < more.length; index++) bytes.push(more[index] as number);
  };
  return {
    bytes(instance, name) {
      const classes = selection.get(instance);
      return classes && (classes.length === 0 || classes.includes(name)) ? append : undefined;
    },
  };
}

/** What sigrok-cli prints for these arguments: a line for each annotation or, with `binary`, bytes. */
export async function decodeToChunks(
  capture: Capture,
  args: DecoderArguments,
  onProgress?: (fraction: number) => void,
): Promise<Iterable<Chunk>> {
  const instances = await instancesOf(args, capture);
  const bytes: number[] = [];
  let text = '';
  const printer: Sink = {
    annotations: ({ name }) =>
      args.sampleNumbers
        ? (start, end, words) => (text += `${start}-${end} ${name}: ${words}\n`)
        : (_start, _end, words) => (text += `${name}: ${words}\n`),
  };
  const sink = args.binary === undefined ? printer : binarySink(args.binary, instances, bytes);
  const take = (): Chunk => {
    const chunk = sink === printer ? text : Uint8Array.from(bytes.splice(0));
    text = '';
    return chunk;
  };
  return (function* () {
    for (const fraction of runDecoders(capture, instances, sink)) {
      onProgress?.(fraction);
      yield take();
    }
    yield take();
  })();
}
