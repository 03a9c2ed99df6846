import type { TrafficEntry } from '@shared/api/traffic';
import { trafficHeader, trafficLine } from '../../transports/file/traffic-file';
import type { Instrument } from '../instruments/instrument';

const KEPT_ENTRIES = 10_000;
const KEPT_BYTES = 1 << 20;
const SHOWN_ENTRIES = 300;
const SHOWN_BYTES = 256;

interface Entry extends Omit<TrafficEntry, 'hex'> {
  /** Latin-1: a short string costs far less than a buffer, and holds no larger one alive. */
  bytes: string;
}

const asText = (bytes: Uint8Array): string =>
  Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length).toString('latin1');

/** Always keeps an instrument's latest traffic, so that it is there when something has gone wrong. */
export class TrafficRecorder {
  private entries: Entry[] = [];
  private byteCount = 0;

  constructor(private readonly instrument: Instrument) {
    instrument.traffic.add((kind, bytes, timeMs) => this.keep({ timeMs, kind, bytes: asText(bytes) }));
    instrument.packets.add((packet, measurements) => {
      const display = measurements.map((shown) => shown.display).join(' | ');
      this.keep({ timeMs: this.entries.at(-1)?.timeMs ?? 0, kind: 'packet', bytes: asText(packet), display });
    });
  }

  recent(): TrafficEntry[] {
    return this.entries.slice(-SHOWN_ENTRIES).map(({ bytes, ...entry }) => ({
      ...entry,
      hex: Buffer.from(bytes.slice(0, SHOWN_BYTES), 'latin1').toString('hex'),
    }));
  }

  toFile(): string {
    const startMs = this.entries[0]?.timeMs ?? 0;
    const lines = this.entries.map(({ timeMs, kind, bytes }) =>
      kind === 'packet'
        ? ''
        : trafficLine({ atMs: timeMs - startMs, direction: kind, bytes: Buffer.from(bytes, 'latin1') }),
    );
    return trafficHeader(this.instrument.driver.id) + lines.join('');
  }

  private keep(entry: Entry): void {
    this.byteCount += entry.bytes.length;
    if (this.entries.push(entry) <= KEPT_ENTRIES && this.byteCount <= KEPT_BYTES) return;
    this.entries = this.entries.slice(Math.ceil(this.entries.length / 4));
    this.byteCount = this.entries.reduce((sum, { bytes }) => sum + bytes.length, 0);
  }
}
