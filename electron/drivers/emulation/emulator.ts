import { bytesPerSecond, parseSerialcomm } from '../../transports/line-settings';
import type { OutputLines } from '../../transports/link';
import type { Driver } from '../driver';
import { lifelike, type DisplaySource } from './displays';
import type { EmulatedMeter } from './emulation';
import { seededRandom } from './random';

/** The numbers are chances for each packet, from 0 to 1. They can be changed while the emulator runs. */
export interface Faults {
  /** Random bytes come before it. */
  noise?: number;
  /** One of its bits flips. */
  corrupt?: number;
  drop?: number;
  /** It is held back for `lateMs`. */
  late?: number;
  lateMs?: number;
  /** The meter neither talks nor hears. */
  silent?: boolean;
}

export interface EmulatorOptions {
  displays?: DisplaySource;
  /** Replaces the meter's own time between updates. */
  intervalMs?: number;
  /** Sends no faster than the meter's baud rate. */
  paced?: boolean;
  faults?: Faults;
  seed?: number;
  /** See `EmulatorPort.options`. */
  options?: Readonly<Record<string, string>>;
}

/** How much of the line's time one piece of a paced packet takes. */
const PACED_PIECE_MS = 20;

/** A running emulated meter, with the wire that it talks through. */
export class Emulator {
  /** Where its bytes go. Set it to plug the meter in; the meter keeps its state in between. */
  output: ((bytes: Uint8Array) => void) | undefined;
  displays: DisplaySource;
  readonly faults: Faults;
  private readonly meter: EmulatedMeter;
  private readonly random: () => number;
  private readonly msPerByte: number;
  private readonly ticker: NodeJS.Timeout | undefined;
  private readonly timers = new Set<NodeJS.Timeout>();
  private readonly onTheWire: { bytes: Uint8Array; dueMs: number }[] = [];

  constructor(driver: Driver, { displays, intervalMs, paced, faults, seed, options = {} }: EmulatorOptions = {}) {
    this.displays = displays ?? lifelike(driver);
    this.faults = { ...faults };
    this.random = seededRandom(seed ?? 1);
    this.msPerByte = paced ? 1000 / bytesPerSecond(parseSerialcomm(driver.serialcomm)) : 0;
    this.meter = driver.protocol.emulation.start({
      driver,
      options,
      send: (bytes) => this.send(bytes),
      nextDisplay: () => this.displays(),
    });
    if (this.meter.tick) this.ticker = setInterval(() => this.tick(), intervalMs ?? this.meter.intervalMs);
  }

  /** One update of the display now. A meter that is not plugged in, or whose line is full, skips it. */
  tick(): void {
    if (this.output && !this.faults.silent && this.onTheWire.length < 10) this.meter.tick?.();
  }

  receive(bytes: Uint8Array): void {
    if (this.faults.silent) return;
    if (this.msPerByte > 0) this.later(bytes.length * this.msPerByte, () => this.meter.receive?.(bytes));
    else this.meter.receive?.(bytes);
  }

  setLines(lines: OutputLines): void {
    this.meter.lines?.(lines);
  }

  stop(): void {
    this.output = undefined;
    clearInterval(this.ticker);
    this.timers.forEach((timer) => clearTimeout(timer));
  }

  private send(packet: Uint8Array): void {
    const { noise, corrupt, drop, late, lateMs = 1000, silent } = this.faults;
    const strikes = (chance = 0): boolean => chance > 0 && this.random() < chance;
    const below = (limit: number): number => Math.floor(this.random() * limit);
    if (silent || strikes(drop)) return;
    const bytes = Uint8Array.from(packet);
    if (strikes(corrupt)) {
      const at = below(bytes.length);
      bytes[at] = (bytes[at] ?? 0) ^ (1 << below(8));
    }
    if (strikes(noise)) this.transmit(Uint8Array.from({ length: 1 + below(16) }, () => below(256)));
    if (strikes(late)) this.later(lateMs, () => this.transmit(bytes));
    else this.transmit(bytes);
  }

  private transmit(bytes: Uint8Array): void {
    if (this.msPerByte === 0) return this.output?.(bytes);
    const idle = this.onTheWire.length === 0;
    const pieceLength = Math.ceil(PACED_PIECE_MS / this.msPerByte);
    let dueMs = this.onTheWire.at(-1)?.dueMs ?? performance.now();
    for (let start = 0; start < bytes.length; start += pieceLength) {
      const piece = bytes.subarray(start, start + pieceLength);
      dueMs += piece.length * this.msPerByte;
      this.onTheWire.push({ bytes: piece, dueMs });
    }
    if (idle) this.deliverNext();
  }

  private deliverNext(): void {
    const [piece] = this.onTheWire;
    if (!piece) return;
    this.later(piece.dueMs - performance.now(), () => {
      this.onTheWire.shift();
      this.deliverNext();
      this.output?.(piece.bytes);
    });
  }

  private later(delayMs: number, action: () => void): void {
    const timer = setTimeout(
      () => {
        this.timers.delete(timer);
        action();
      },
      Math.max(0, delayMs),
    );
    this.timers.add(timer);
  }
}
