import type { Level } from '../capture';
import type { Line } from '../line';

export interface Pulse {
  start: number;
  /** Infinity if the capture ends first. */
  end: number;
}

/** The first stretch at the `active` level that begins after `sample`. Its start is Infinity if there is none. */
export function pulseAfter(line: Line, active: Level, sample: number): Pulse {
  const start = line.edgeTo(active, sample);
  return { start, end: line.edgeAfter(start) };
}

/** The same for a modulated signal: a burst lasts until the line has rested for one period of the carrier. */
export function burstAfter(line: Line, active: Level, sample: number, periodSamples: number): Pulse {
  const first = pulseAfter(line, active, sample);
  let { end } = first;
  while (line.edgeAfter(end) - end <= periodSamples) end = pulseAfter(line, active, end).end;
  return { start: first.start, end: end + periodSamples };
}
