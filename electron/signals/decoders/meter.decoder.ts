import { BenchError } from '@shared/errors';
import { MAIN_CHANNEL, type Measurement } from '@shared/reading';
import { decodePackets } from '../../drivers/decode';
import type { Driver } from '../../drivers/driver';
import { drivers, findDriver } from '../../drivers/registry';
import { Column } from '../column';
import { choice, text } from '../options';
import type { Context, Receiver, Shape, StackedDecoder } from './decoder';

const declaration = {
  id: 'meter',
  name: 'Meter',
  description: 'The readings in the traffic of any meter that Benchlog has a driver for',
  stacksOn: 'uart',
  channels: {},
  options: {
    driver: { ...text('Driver'), suggestions: drivers.map(({ id }) => id) },
    channel: choice('Meter sends on', ['any', 'RX', 'TX'], 'any'),
  },
  rows: {
    readings: { label: 'Readings', classes: ['reading'] },
    others: { label: 'Other displays', classes: ['other'] },
    warnings: { label: 'Warnings', classes: ['warning'] },
  },
  binary: [],
} as const satisfies Shape;

type Meter = Context<typeof declaration>;

function spell({ channel, display, flags }: Measurement): string {
  const words = [display, ...flags.map((flag) => flag.toUpperCase())].join(' ');
  return channel === MAIN_CHANNEL ? words : `${channel}: ${words}`;
}

/** The bytes of one direction. */
class Traffic {
  readonly values = new Column(Uint8Array);
  readonly starts = new Column(Float64Array);
  readonly ends = new Column(Float64Array);
  readonly damaged = new Set<number>();

  /** Gives how many good packets it holds. */
  report({ annotate }: Meter, driver: Driver): number {
    const [starts, ends] = [this.starts.finish(), this.ends.finish()];
    let good = 0;
    // Copied, because codecs may hand bytes to functions that refuse shared memory.
    for (const { position, length, measurements } of decodePackets(
      driver.protocol,
      Uint8Array.from(this.values.finish()),
    )) {
      const [start, end] = [starts[position] as number, ends[position + length - 1] as number];
      // Most meters send no checksum, so a byte with a line error could pass for another digit.
      if (Array.from({ length }, (_, index) => position + index).some((index) => this.damaged.has(index))) {
        annotate.warning?.(start, end, 'Packet with a parity or frame error');
        continue;
      }
      good++;
      const others = measurements.filter(({ channel }) => channel !== MAIN_CHANNEL);
      for (const shown of measurements) if (!others.includes(shown)) annotate.reading?.(start, end, spell(shown));
      if (others.length > 0) annotate.other?.(start, end, others.map(spell).join(', '));
    }
    return good;
  }
}

function listen(meter: Meter): Receiver {
  const { options, annotate, sampleCount } = meter;
  if (!options.driver) {
    throw new BenchError('usage', 'The meter decoder needs a driver. Name one, such as driver=uni-t-ut61e.');
  }
  const driver = findDriver(options.driver);
  const traffic = { RX: new Traffic(), TX: new Traffic() };
  return {
    receive({ direction, value, start, end, valid }) {
      if (options.channel !== 'any' && options.channel !== direction) return;
      const { values, starts, ends, damaged } = traffic[direction];
      if (!valid) damaged.add(values.length);
      values.push(value);
      starts.push(start);
      ends.push(end);
    },
    finish() {
      if (traffic.RX.report(meter, driver) + traffic.TX.report(meter, driver) > 0) return;
      annotate.warning?.(
        0,
        sampleCount,
        `No ${driver.model} packets. Set the UART to ${driver.serialcomm.split('/', 2).join('/')}, or try inverting it.`,
      );
    },
  };
}

export const decoder: StackedDecoder<typeof declaration> = { declaration, listen };
