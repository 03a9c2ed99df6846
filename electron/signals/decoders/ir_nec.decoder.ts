// Times, names, options and sample ranges: libsigrokdecode, decoders/ir_nec.
import { choice, whole, yesNo } from '../options';
import type { Decoding, LineContext, LineDecoder, Shape } from './decoder';
import { hex } from './digits';
import { burstAfter, pulseAfter, type Pulse } from './pulses';

const declaration = {
  id: 'ir_nec',
  name: 'IR NEC',
  description: 'NEC infrared remote controls',
  channels: { ir: { label: 'IR', required: true } },
  options: {
    polarity: choice('Polarity', ['auto', 'active-low', 'active-high'], 'active-low'),
    cd_freq: whole('Carrier in Hz, or 0', 0),
    extended: yesNo('16-bit address'),
  },
  rows: {
    bits: { label: 'Bits', classes: ['bit', 'agc-pulse', 'longpause', 'shortpause', 'stop-bit'], detail: true },
    fields: { label: 'Fields', classes: ['leader-code', 'addr', 'addr-inv', 'cmd', 'cmd-inv', 'repeat-code'] },
    'remote-vals': { label: 'Remote', classes: ['remote'] },
    warnings: { label: 'Warnings', classes: ['warning'] },
  },
  binary: [],
} as const satisfies Shape;

type Nec = LineContext<typeof declaration>;

/** From the start of one pulse to the start of the next; `stop` is the length of the last pulse. */
const TIMES_MS = { leader: 13.5, repeat: 11.25, one: 2.25, zero: 1.125, stop: 0.562 };
const TOLERANCE = 0.08;

class Receiver {
  pulse: Pulse;
  next: Pulse;
  private readonly rateHz: number;
  private readonly after: (sample: number) => Pulse;

  constructor(private readonly nec: Nec) {
    const { ir } = nec.lines;
    const { polarity, cd_freq: carrierHz } = nec.options;
    const active = polarity === 'active-high' || (polarity === 'auto' && ir.levelAt(0) === 0) ? 1 : 0;
    this.rateHz = nec.sampleRateHz();
    this.after = (sample) =>
      carrierHz
        ? burstAfter(ir, active, sample, Math.trunc(this.rateHz / carrierHz) + 1)
        : pulseAfter(ir, active, sample);
    this.pulse = this.after(0);
    this.next = this.after(this.pulse.end);
  }

  /** Reads what begins with the present pulse, and moves on by at least one. */
  read(): void {
    const { annotate } = this.nec;
    const { start, end } = this.pulse;
    const [leads, repeats] = [this.lasts('leader'), this.lasts('repeat')];
    const pauseEnd = this.step();
    if (leads || repeats) annotate['agc-pulse']?.(start, end, 'AGC pulse');
    if (repeats) {
      annotate.shortpause?.(end, pauseEnd, 'Short pause');
      annotate['repeat-code']?.(start, this.stopBit(), 'Repeat code');
    } else if (leads) {
      annotate.longpause?.(end, pauseEnd, 'Long pause');
      annotate['leader-code']?.(start, pauseEnd, 'Leader code');
      this.readKey(start);
    }
  }

  private readKey(start: number): void {
    const extended = this.nec.options.extended === 'yes';
    const address = extended ? this.field('addr', 'Address', 16) : this.checkedByte('addr', 'Address');
    if (address === undefined) return;
    const command = this.checkedByte('cmd', 'Command');
    if (command === undefined) return;
    const end = this.stopBit();
    this.nec.annotate.remote?.(start, end, `Device 0x${hex(address)}: key 0x${hex(command)}`);
  }

  /** A byte, and then its inverse. */
  private checkedByte(kind: 'addr' | 'cmd', label: string): number | undefined {
    const value = this.field(kind, label, 8);
    if (value === undefined) return undefined;
    const { start } = this.pulse;
    const inverse = this.field(`${kind}-inv`, `${label}#`, 8);
    if (inverse === undefined) return undefined;
    if ((value ^ inverse) !== 0xff) {
      this.nec.annotate.warning?.(start, this.pulse.start, `${label}# error: 0x${hex((inverse << 8) | value, 4)}`);
    }
    return value;
  }

  private field(kind: keyof Nec['annotate'], label: string, width: number): number | undefined {
    const { annotate } = this.nec;
    const { start } = this.pulse;
    let value = 0;
    for (let index = 0; index < width; index++) {
      const bit = this.lasts('one') ? 1 : 0;
      if (bit === 0 && !this.lasts('zero')) {
        annotate.warning?.(start, Math.min(this.pulse.end, this.nec.sampleCount), `${label} breaks off`);
        return undefined;
      }
      annotate.bit?.(this.pulse.start, this.next.start, String(bit));
      value |= bit << index;
      this.step();
    }
    annotate[kind]?.(start, this.pulse.start, `${label}: 0x${hex(value, width / 4)}`);
    return value;
  }

  /** Gives where it ends. */
  private stopBit(): number {
    const end = this.pulse.start + this.samples('stop');
    this.nec.annotate['stop-bit']?.(this.pulse.start, end, 'Stop bit');
    this.step();
    return end;
  }

  private step(): number {
    this.pulse = this.next;
    this.next = this.after(this.pulse.end);
    return this.pulse.start;
  }

  private samples(time: keyof typeof TIMES_MS): number {
    return Math.trunc((this.rateHz * TIMES_MS[time]) / 1000) - 1;
  }

  private lasts(time: keyof typeof TIMES_MS): boolean {
    const expected = this.samples(time);
    return Math.abs(this.next.start - this.pulse.start - expected) <= expected * TOLERANCE;
  }
}

function* decode(nec: Nec): Decoding {
  const receiver = new Receiver(nec);
  while (receiver.next.start < Infinity) {
    yield receiver.pulse.start;
    receiver.read();
  }
}

export const decoder: LineDecoder<typeof declaration> = { declaration, decode };
