// The file's layout, options and pseudo-comments: libsigrok, src/input/protocoldata.c.
import { BenchError } from '@shared/errors';
import type { Capture } from '../capture';
import { CaptureBuilder } from '../capture-builder';
import { choice, readOptions, text, whole, type ValuesOf } from '../options';
import { i2c } from '../waveforms/i2c';
import { spi } from '../waveforms/spi';
import { uart } from '../waveforms/uart';
import { parseValue, Pen, unknownWord, type Waveform } from '../waveforms/waveform';
import { byteChunks } from './chunks';
import type { CaptureInput, Source } from './input';
import { LineFault } from './line-fault';
import { readLines } from './text-lines';

const BUSES = { uart, spi, i2c };

const options = {
  protocol: choice('Protocol', ['from-file', 'uart', 'spi', 'i2c'], 'from-file'),
  samplerate: whole('Sample rate in Hz', 0),
  bitrate: whole('Bit rate', 0),
  frameformat: text('Frame format'),
  textinput: choice('Values are', ['from-file', 'raw-bytes', 'text-format'], 'from-file'),
};
const headerKeys = { ...options, textinput: choice('Values are text', ['from-file', 'yes', 'no'], 'from-file') };

const MAGIC = /^(?:\xef\xbb\xbf)?\s*# -- sigrok protocol data values file --[ \t]*(?:\r\n?|\n|$)/;
const HEADER_START = /^\s*# -- sigrok protocol data header start --/;
const HEADER_END = /# -- sigrok protocol data header end --[ \t]*(?:\r\n?|\n|$)/;

/** The keys of the header, and all the text before the values. */
function readHeader({ head, name }: Source): { keys: ValuesOf<typeof headerKeys>; prologue: string } {
  let prologue = MAGIC.exec(head)?.[0] ?? '';
  if (!prologue && head.slice(0, 200).includes('sigrok protocol data')) {
    throw new LineFault('Its first line must be exactly "# -- sigrok protocol data values file --". Correct it.');
  }
  const written: Record<string, string> = {};
  const rest = head.slice(prologue.length);
  if (prologue && HEADER_START.test(rest)) {
    const end = HEADER_END.exec(rest);
    if (!end)
      throw new BenchError(
        'bad-input',
        `The header of ${name} has no end. Add "# -- sigrok protocol data header end --".`,
      );
    for (const line of rest.slice(0, end.index).split(/[\r\n]+/)) {
      const [key = '', ...value] = line.split('=').map((part) => part.trim());
      if (key && !key.startsWith('#')) written[key] = value.join('=');
    }
    prologue += rest.slice(0, end.index) + end[0];
  }
  try {
    return { keys: readOptions(headerKeys, written, `the header of ${name}`), prologue };
  } catch (error) {
    throw error instanceof BenchError ? new BenchError('bad-input', error.message) : error;
  }
}

/** Gives the reader of lines: values, comments and pseudo-comments. */
function textReader(protocol: string, waveform: Waveform): (line: string) => void {
  let radix = 0;
  return (written) => {
    const line = written.trim();
    if (!line.startsWith('#')) {
      for (const word of line.replace(/#.*/, '').split(/[\s,;]+/)) if (word) waveform.value(parseValue(word, radix));
      return;
    }
    const [, addressee, words = ''] = /^#\s*(\w+):(.*)/.exec(line.toLowerCase()) ?? [];
    if (addressee !== protocol && addressee !== 'textinput') return;
    for (const word of words.split(/\s+/).filter(Boolean)) {
      const [name = '', argument] = word.split('=');
      if (addressee === protocol) waveform.command(name, argument, radix);
      else if (/^radix=(?:0|[2-9]|[12]\d|3[0-6])$/.test(word)) radix = Number(argument);
      else throw unknownWord(word, 'textinput command', 'radix= with 2 to 36, or 0');
    }
  };
}

async function read(source: Source, given: ValuesOf<typeof options>): Promise<Capture> {
  const { keys, prologue } = readHeader(source);
  const protocol = [given.protocol, keys.protocol].find((each) => each !== 'from-file') ?? 'uart';
  const bus = BUSES[protocol];
  const rateHz = given.samplerate || keys.samplerate || bus.sampleRateHz;
  const bitRateHz = given.bitrate || keys.bitrate || bus.bitRateHz;
  if (rateHz < bitRateHz * bus.leastBitSamples) {
    throw new BenchError(
      'bad-input',
      `A sample rate of ${rateHz} Hz is too low for ${protocol} at ${bitRateHz} bits a second. Set samplerate to at least ${bitRateHz * bus.leastBitSamples}.`,
    );
  }
  const stated = [given.textinput, keys.textinput].find((each) => each !== 'from-file');
  const isText = stated ? stated === 'text-format' || stated === 'yes' : bus.prefersText;
  const builder = new CaptureBuilder();
  const pen = new Pen(
    bus.channels.map((name) => builder.addLogic(name)),
    rateHz / bitRateHz,
  );
  const waveform = bus.create(
    pen,
    (given.frameformat || keys.frameformat).toLowerCase().split(/[, ]+/).filter(Boolean),
  );
  waveform.rest();
  if (isText) {
    const prologueLines = prologue.match(/\r\n?|\n/g)?.length ?? 0;
    const take = textReader(protocol, waveform);
    await readLines(source, (line, number) => {
      if (number > prologueLines) take(line);
    });
  } else {
    if (prologue && source.isWide)
      throw new LineFault('It is in UTF-16, so its bytes are not the values. Save it as UTF-8.');
    for await (const chunk of byteChunks(source, prologue.length)) for (const byte of chunk) waveform.value(byte);
  }
  waveform.rest();
  return builder.finish(pen.sample, rateHz);
}

export const input: CaptureInput<typeof options> = {
  description: 'UART, SPI or I²C values, turned into waveforms',
  options,
  read: (source, given) =>
    read(source, given).catch((error: unknown) => {
      throw error instanceof LineFault ? new BenchError('bad-input', `${source.name}: ${error.message}`) : error;
    }),
};
