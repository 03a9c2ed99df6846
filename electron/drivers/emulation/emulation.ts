import type { OutputLines } from '../../transports/link';
import type { Driver } from '../driver';
import type { Display } from './display';

/** A protocol's emulator. It shares no encoding table with the decoder, or a wrong table would pass. */
export interface Emulation {
  /** Displays over its functions, ranges and signs, as `parseDisplay` reads them. The first is an everyday one. */
  tour: readonly string[];
  start(port: EmulatorPort): EmulatedMeter;
}

export interface EmulatorPort {
  readonly driver: Driver;
  /** One packet or reply. Faults strike each call as a whole. */
  send(bytes: Uint8Array): void;
  /** What the probes see now. Call it once for each update of the display. */
  nextDisplay(): Display;
  /** Switches that only this emulator knows, from `benchlog emulate DRIVER:KEY=VALUE`. */
  readonly options: Readonly<Record<string, string>>;
}

export interface EmulatedMeter {
  /** For a meter that talks unasked: `tick` is called this often. */
  intervalMs?: number;
  tick?(): void;
  /** Bytes from the computer, cut anywhere. */
  receive?(bytes: Uint8Array): void;
  /** The computer set its modem lines. Never called on a pty or a socket, which have none. */
  lines?(lines: OutputLines): void;
}

/** A meter that sends one packet for each update of its display, and hears nothing. */
export function streamingMeter(
  intervalMs: number,
  tour: readonly string[],
  encode: (display: Display) => Uint8Array,
): Emulation {
  return { tour, start: (port) => ({ intervalMs, tick: () => port.send(encode(port.nextDisplay())) }) };
}
