import { PacketFinder, type Framing } from '../framing';
import type { Display } from './display';
import type { EmulatorPort } from './emulation';

export interface Panel {
  /** The next update of the display. */
  next(): Display;
  pressHold(): void;
}

/** The display of an emulated meter whose HOLD key the computer can press. */
export function panelOf(port: EmulatorPort): Panel {
  let last: Display | undefined;
  let held = false;
  return {
    next() {
      if (!held || !last) last = port.nextDisplay();
      return held ? { ...last, marks: new Set([...last.marks, 'hold']) } : last;
    },
    pressHold: () => void (held = !held),
  };
}

/** An emulator's `receive`: gathers the computer's bytes into commands. `obey` says whether it knew the command. */
export function commandReader(framing: Framing, obey: (command: Uint8Array) => boolean): (bytes: Uint8Array) => void {
  const finder = new PacketFinder(framing, obey);
  return (bytes) => finder.push(bytes);
}

/** The digits with sign and point, such as `-81.44`. */
export function digitsOf({ text }: Display): string {
  return text.split(' ')[0] ?? '';
}

/** The unit and those marks that choose a function on the dial: `mV dc`, `Ω continuity`. */
export function functionName({ symbol, marks }: Display): string {
  const chosen = ['ac', 'dc', 'diode', 'continuity', 'low-pass', 'low-impedance'].filter((mark) => marks.has(mark));
  return [symbol, ...chosen].join(' ');
}
