import type { Problem } from '@shared/errors';
import type { TrafficCounts } from '@shared/instrument';
import type { Driver } from '../../drivers/driver';

const SHORTEST_SILENCE_MS = 3000;

/** After this long without a reading, something is wrong. */
export function silenceLimitMs({ protocol }: Driver): number {
  return Math.max(SHORTEST_SILENCE_MS, 3 * protocol.updateIntervalMs);
}

/** Why no readings come, judged by the traffic `since` the last one. */
export function explainSilence(driver: Driver, conn: string, line: string, since: TrafficCounts): Problem {
  if (since.packets > 0) {
    return {
      code: 'silent',
      message: `The ${driver.model} on ${conn} answers, but gives no readings. ${driver.advice}`,
    };
  }
  // A few bytes are only the packet that was cut when the meter went off.
  if (since.bytes < 16) return { code: 'silent', message: `Nothing comes from ${conn}. ${driver.advice}` };
  return {
    code: 'unrecognised',
    message:
      `Bytes arrive on ${conn}, but none form a ${driver.model} packet. ` +
      `Check the model and the serial settings (now ${line}), or let Benchlog identify the meter.`,
  };
}
