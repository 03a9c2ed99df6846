// Times, names, options and sample ranges: libsigrokdecode, decoders/ir_sirc.
import { choice } from '../options';
import type { Annotators, Decoding, LineContext, LineDecoder, Shape } from './decoder';
import { hex } from './digits';
import { pulseAfter } from './pulses';

const declaration = {
  id: 'ir_sirc',
  name: 'IR SIRC',
  description: 'Sony infrared remote controls',
  channels: { ir: { label: 'IR', required: true } },
  options: { polarity: choice('Polarity', ['active-low', 'active-high'], 'active-low') },
  rows: {
    bits: { label: 'Bits', classes: ['bit', 'agc', 'pause'], detail: true },
    fields: { label: 'Fields', classes: ['start', 'command', 'address', 'extended'] },
    remotes: { label: 'Remote', classes: ['remote'] },
    warnings: { label: 'Warnings', classes: ['warning'] },
  },
  binary: [],
} as const satisfies Shape;

const TIMES_US = { agc: 2400, one: 1200, zero: 600, pause: 600 };
const TOLERANCE = 0.3;
/** By the number of bits in a message: the widths of command, address and extension. */
const LAYOUTS: Readonly<Record<number, readonly number[]>> = { 12: [7, 5], 15: [7, 8], 20: [7, 5, 8] };
const FIELDS = [
  ['command', 'Command'],
  ['address', 'Address'],
  ['extended', 'Extended'],
] as const;

/** `bounds` has the start of each bit and the end of the last. */
function report(annotate: Annotators<typeof declaration>, start: number, bits: number[], bounds: number[]): void {
  const end = bounds.at(-1) as number;
  const layout = LAYOUTS[bits.length];
  if (!layout) return annotate.warning?.(start, end, `Error: ${bits.length} bits, where 12, 15 or 20 are expected`);
  let first = 0;
  const [command, ...device] = FIELDS.slice(0, layout.length).map(([kind, label], index) => {
    const next = first + (layout[index] as number);
    const text = `0x${hex(bits.slice(first, next).reduce((value, bit, place) => value | (bit << place), 0))}`;
    annotate[kind]?.(bounds[first] as number, bounds[next] as number, `${label}: ${text}`);
    first = next;
    return text;
  });
  annotate.remote?.(start, end, `Device ${device.join('.')}: key ${command}`);
}

function* decode({ lines, options, annotate, sampleRateHz }: LineContext<typeof declaration>): Decoding {
  const samplesPerUs = sampleRateHz() / 1e6;
  const active = options.polarity === 'active-high' ? 1 : 0;
  const lasts = (start: number, end: number, time: keyof typeof TIMES_US): boolean =>
    Math.abs((end - start) / samplesPerUs - TIMES_US[time]) < TIMES_US[time] * TOLERANCE;

  let pulse =
    lines.ir.levelAt(0) === active ? { start: 0, end: lines.ir.edgeAfter(0) } : pulseAfter(lines.ir, active, 0);
  while (pulse.end < Infinity) {
    const agc = pulse;
    yield agc.start;
    pulse = pulseAfter(lines.ir, active, agc.end);
    if (!lasts(agc.start, agc.end, 'agc') || !lasts(agc.end, pulse.start, 'pause')) continue;
    annotate.agc?.(agc.start, agc.end, 'AGC');
    annotate.pause?.(agc.end, pulse.start, 'Pause');
    annotate.start?.(agc.start, pulse.start, 'Start');
    const bits: number[] = [];
    const bounds = [pulse.start];
    for (;;) {
      const { start, end } = pulse;
      const bit = lasts(start, end, 'one') ? 1 : 0;
      if (bit === 0 && !lasts(start, end, 'zero')) {
        annotate.warning?.(agc.start, start, 'Error: a pulse is neither a 0 nor a 1');
        break;
      }
      pulse = pulseAfter(lines.ir, active, end);
      const goesOn = lasts(end, pulse.start, 'pause');
      const bitEnd = goesOn ? pulse.start : end + Math.trunc(TIMES_US.pause * samplesPerUs);
      annotate.bit?.(start, bitEnd, String(bit));
      bounds.push(bitEnd);
      if (bits.push(bit) <= 20 && goesOn) continue;
      report(annotate, agc.start, bits, bounds);
      break;
    }
  }
}

export const decoder: LineDecoder<typeof declaration> = { declaration, decode };
