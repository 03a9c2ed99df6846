import { writeFileSync } from 'node:fs';
import { scratchPath } from '../../formats/testing/scratch';
import { parseSpecifier } from '../../runtime/specifier';
import { levelAt } from '../capture';
import { CaptureBuilder } from '../capture-builder';
import { decodeToChunks } from '../decoder-arguments';
import { readCapture } from '../reading';
import { createWriter } from '../writing';

const join = (chunks) => Buffer.concat([...chunks].map((chunk) => Buffer.from(chunk)));

/** From a string of 0 and 1 for each channel. Spaces are only for the eye. */
export function captureOf(channels, sampleRateHz = 1000) {
  const builder = new CaptureBuilder();
  let sampleCount = 0;
  for (const [name, spaced] of Object.entries(channels)) {
    const track = builder.addLogic(name);
    const levels = [...spaced.replaceAll(' ', '')];
    levels.forEach((level, sample) => track.set(sample, Number(level)));
    sampleCount = levels.length;
  }
  return builder.finish(sampleCount, sampleRateHz);
}

/** The reverse of `captureOf`. */
export function levelsOf({ logic, sampleCount }) {
  const spell = (channel) => Array.from({ length: sampleCount }, (_, sample) => levelAt(channel, sample)).join('');
  return Object.fromEntries(logic.filter(({ enabled }) => enabled).map((channel) => [channel.name, spell(channel)]));
}

export function fileOf(content, name = 'capture') {
  const path = scratchPath(name);
  writeFileSync(path, content);
  return path;
}

export const read = (content, format = '', name = 'capture') =>
  readCapture(fileOf(content, name), { format: parseSpecifier(format) });

export const write = async (capture, format) => join((await createWriter(parseSpecifier(format)))(capture));

/** The lines that `-P stack -A annotations` prints. */
export async function decode(capture, stack, annotations, more = {}) {
  const text = join(await decodeToChunks(capture, { stacks: [stack], annotations, ...more })).toString();
  return text.split('\n').slice(0, -1);
}

/** Only their texts. */
export const texts = async (...args) => (await decode(...args)).map((line) => line.slice(line.indexOf(': ') + 2));

export const dump = async (capture, stack, binary) => [
  ...join(await decodeToChunks(capture, { stacks: [stack], binary })),
];
