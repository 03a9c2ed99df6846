import type { Display } from './display';
import type { Emulation } from './emulation';

/** Takes bytes that are cut anywhere, and calls `heard` each time that they end with `request`. */
export function listenFor(request: readonly number[], heard: () => void): (bytes: Uint8Array) => void {
  let recent: number[] = [];
  return (bytes) => {
    for (const byte of bytes) {
      recent = [...recent, byte].slice(-request.length);
      if (request.every((expected, index) => recent[index] === expected)) heard();
    }
  };
}

/** A meter that sends its display once for each request, and is otherwise silent. */
export function answeringMeter(
  request: readonly number[],
  tour: readonly string[],
  encode: (display: Display) => Uint8Array,
): Emulation {
  return { tour, start: (port) => ({ receive: listenFor(request, () => port.send(encode(port.nextDisplay()))) }) };
}
