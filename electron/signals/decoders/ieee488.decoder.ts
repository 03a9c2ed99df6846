// The handshakes of IEEE 488.1 and of Commodore's serial bus. Every line is asserted when low.
// Sample ranges: libsigrokdecode, decoders/ieee488.
import { BenchError } from '@shared/errors';
import type { Line } from '../line';
import type { Decoding, LineContext, LineDecoder } from './decoder';
import { declaration, Messages } from './ieee488-messages';

type Bus = LineContext<typeof declaration>;

const asserted = (line: Line | undefined, sample: number): boolean => sample >= 0 && line?.levelAt(sample) === 0;

function pollText(data: Line[], start: number, end: number): string {
  const answers = data.flatMap((line, index) => (line.firstAt(0, start) <= end ? [`DIO${index + 1}`] : []));
  return `PPOLL ${answers.join(' ') || '-'}`;
}

function* decodeParallel(bus: Bus): Decoding {
  const { dio1, dio2, dio3, dio4, dio5, dio6, dio7, dio8, dav, atn, eoi, ifc } = bus.lines;
  const data = [dio1, dio2, dio3, dio4, dio5, dio6, dio7, dio8].filter((line) => line !== undefined);
  if (data.length < 8 || !dav || !atn) {
    throw new BenchError(
      'usage',
      'The ieee488 decoder needs dio1 to dio8, dav and atn, or else dio1, clk and atn. Assign them.',
    );
  }
  const messages = new Messages(bus);
  const controls = [dav, atn, eoi, ifc].filter((line) => line !== undefined);
  let byte = { start: 0, value: 0, attention: false, last: false };
  let eoiStart = 0;
  let pollStart: number | undefined;
  for (let now = 0; now < Infinity; now = Math.min(...controls.map((line) => line.edgeAfter(now)))) {
    const begins = (line: Line | undefined): boolean => !asserted(line, now - 1) && asserted(line, now);
    const ends = (line: Line | undefined): boolean => asserted(line, now - 1) && !asserted(line, now);
    if (begins(ifc) || begins(atn)) messages.endText();
    if (begins(eoi)) eoiStart = now;
    if (begins(dav)) {
      const value = data.reduce((bits, line, index) => bits | (Number(asserted(line, now)) << index), 0);
      byte = { start: now, value, attention: asserted(atn, now), last: asserted(eoi, now) };
    }
    if (ends(dav)) messages.byte(byte.start, now, byte.value, byte.attention);
    if (asserted(atn, now) && asserted(eoi, now)) {
      pollStart ??= now;
    } else if (pollStart !== undefined) {
      bus.annotate.pp?.(pollStart, now, pollText(data, pollStart, now));
      pollStart = undefined;
    }
    if (ends(eoi)) {
      if (byte.last) bus.annotate.eoi?.(eoiStart, now, 'EOI');
      messages.endText(now);
    }
    yield now;
  }
}

/** Where both sides are next ready: the talker has released CLK, and then the listeners DATA. */
function nextHandshake(clk: Line, data: Line, sample: number): number {
  for (let ready = data.edgeTo(1, sample); ready < Infinity; ready = data.edgeTo(1, ready)) {
    if (clk.levelAt(ready - 1) === 1 && clk.levelAt(ready) === 1) return ready;
  }
  return Infinity;
}

function* decodeSerial(bus: Bus, clk: Line): Decoding {
  const { dio1: data, atn } = bus.lines;
  if (!atn) throw new BenchError('usage', 'The ieee488 decoder needs atn beside clk and dio1. Assign it.');
  const messages = new Messages(bus);
  for (let start = nextHandshake(clk, data, 0); start < Infinity;) {
    yield start;
    const attention = asserted(atn, start);
    if (attention) messages.endText();
    // ATN breaks off any byte.
    const interruption = atn.edgeTo(0, start);
    let end = clk.edgeTo(0, start);
    // A talker that dawdles before its first bit announces the last byte, and the listener answers on DATA.
    const answer = data.edgeTo(0, start);
    const isLast = answer < end;
    let value = 0;
    for (let index = 0; index < 8 && end < interruption; index++) {
      const bitStart = end;
      const bit = data.levelAt(clk.edgeAfter(bitStart));
      end = clk.edgeTo(0, bitStart);
      if (end < interruption) bus.annotate.bit?.(bitStart, end, String(bit));
      value |= bit << index;
    }
    if (end < interruption) {
      messages.byte(start, end, value, attention);
      if (isLast) bus.annotate.eoi?.(answer, end, 'EOI');
      if (isLast) messages.endText();
    }
    start = nextHandshake(clk, data, Math.min(end, interruption));
  }
}

export const decoder: LineDecoder<typeof declaration> = {
  declaration,
  decode: (bus) => (bus.lines.clk ? decodeSerial(bus, bus.lines.clk) : decodeParallel(bus)),
};
