// What -L and --show say about captures, formats and decoders.
import type { DecoderDeclaration, OptionDeclaration } from '@shared/signals';
import { parseSpecifier } from '../../../runtime/specifier';
import { enabledLogic, unitSizeOf, type Capture } from '../../../signals/capture';
import type { Catalog } from '../../../signals/catalog';
import { decoders } from '../../../signals/decoding';
import { generatorOptions } from '../../../signals/generator';
import type { OptionDeclarations } from '../../../signals/options';
import { inputs } from '../../../signals/reading';
import { outputs } from '../../../signals/writing';
import type { Listed } from '../extension';
import type { CaptureOptions } from '../extensions/captures';
import type { RootOptions } from '../options';

interface Format {
  description: string;
  options: OptionDeclarations;
}

const section = (title: string, lines: readonly string[]): string[] =>
  lines.length > 0 ? [`${title}:`, ...lines.map((line) => `- ${line}`)] : [];

function optionLines(options: OptionDeclarations): string[] {
  const line = ([id, { label, choices, default: fallback }]: [string, OptionDeclaration]): string =>
    `${id}: ${label} (${choices ? `${choices.join(', ')}; ` : ''}default ${fallback === '' ? 'none' : fallback})`;
  return section('Options', Object.entries(options).map(line));
}

function decoderLines({
  id,
  name,
  description,
  stacksOn,
  channels,
  options,
  rows,
  binary,
}: DecoderDeclaration): string[] {
  return [
    `ID: ${id}`,
    `Name: ${name}`,
    `Description: ${description}`,
    ...(stacksOn ? [`Stacks on: ${stacksOn}`] : []),
    ...section(
      'Channels',
      Object.entries(channels).map(([key, each]) => `${key}: ${each.label}${each.required ? '' : ' (optional)'}`),
    ),
    ...optionLines(options),
    ...section(
      'Annotation rows and their classes',
      Object.entries(rows).map(([key, row]) => `${key}: ${row.classes.join(', ')}`),
    ),
    ...section('Binary classes', binary),
  ];
}

async function describeFormat(catalog: Catalog<Format>, id: string): Promise<Listed & Format> {
  const { description, options } = await catalog.load(id);
  return { id, description, options };
}

/** `--show` with -P, -I or -O, and nothing to read. */
export async function showDeclarations(options: RootOptions & CaptureOptions): Promise<void> {
  const { protocolDecoders = [], inputFormat, outputFormat, json } = options;
  const nameOf = (written: string): string => parseSpecifier(written).name;
  const stacked = protocolDecoders.flatMap((stack) => stack.split(',')).map(nameOf);
  const declarations = await Promise.all(stacked.map(async (id) => (await decoders.load(id)).declaration));
  const formats = [
    ...(inputFormat ? [await describeFormat(inputs, nameOf(inputFormat))] : []),
    ...(outputFormat ? [await describeFormat(outputs, nameOf(outputFormat))] : []),
  ];
  if (json) return console.log(JSON.stringify({ decoders: declarations, formats }));
  const formatLines = formats.map((each) => [
    `ID: ${each.id}`,
    `Description: ${each.description}`,
    ...optionLines(each.options),
  ]);
  console.log([...declarations.map(decoderLines), ...formatLines].map((lines) => lines.join('\n')).join('\n\n'));
}

/** In sigrok-cli's words. */
export function describeCapture(capture: Capture, { json, driver }: RootOptions): string {
  const { sampleRateHz = null, sampleCount, analog } = capture;
  const logic = enabledLogic(capture);
  const channels = [
    ...logic.map(({ name }) => ({ name, type: 'logic' })),
    ...analog.map(({ name }) => ({ name, type: 'analog' })),
  ];
  if (json) return `${JSON.stringify({ sampleRateHz, sampleCount, channels })}\n`;
  const counts = [
    ...(logic.length > 0 ? [`Logic unitsize: ${unitSizeOf(capture)}`, `Logic sample count: ${sampleCount}`] : []),
    ...(analog.length > 0 ? [`Analog sample count: ${sampleCount}`] : []),
  ];
  const lines = [
    ...(sampleRateHz ? [`Samplerate: ${sampleRateHz}`] : []),
    `Channels: ${channels.length}`,
    ...channels.map(({ name, type }) => `- ${name}: ${type}`),
    ...(driver ? optionLines(generatorOptions) : counts),
  ];
  return `${lines.join('\n')}\n`;
}

export async function listing(): Promise<Record<string, readonly Listed[]>> {
  const all = (catalog: Catalog<Format>): Promise<Listed[]> =>
    Promise.all(catalog.ids.map((id) => describeFormat(catalog, id)));
  return {
    logicDevices: [{ id: 'demo-logic', description: 'Pattern generator' }],
    inputFormats: await all(inputs),
    captureOutputFormats: await all(outputs),
    decoders: (await decoders.loadAll()).map(({ declaration }) => declaration),
  };
}
