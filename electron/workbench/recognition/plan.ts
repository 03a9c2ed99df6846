import type { Driver, Protocol } from '../../drivers/driver';
import { drivers } from '../../drivers/registry';
import { DEFAULT_LINE, parseSerialcomm, type LineSettings } from '../../transports/line-settings';

/** One setting of the line, with the models that could be heard on it. */
export interface Trial {
  line: LineSettings;
  pool: readonly Driver[];
}

export interface Query {
  probes: readonly Uint8Array[];
  /** The longest that an answer takes. */
  answerMs: number;
  wake: Protocol['wake'];
}

const USUAL_ANSWER_MS = 500;

function probesOf({ probes, poll }: Protocol): readonly Uint8Array[] {
  return probes ?? (poll ? [poll.request] : []);
}

const commonFirst = (pool: readonly Driver[]): Driver[] =>
  [...pool].sort((a, b) => Number(b.common ?? false) - Number(a.common ?? false));

/** The models that are sold with a cable, or all where none is. */
export function modelsFor(cable: string | undefined): Driver[] {
  const suited = drivers.filter(({ cables }) => cable !== undefined && cables.includes(cable));
  return commonFirst(suited.length > 0 ? suited : drivers);
}

/**
 * The lines worth trying, the likeliest first. All are 8n1, whose frame is as long as 7o1's, 7e1's and 7n2's, so one
 * trial hears all of those. RTS differs only on a serial port, where it powers optical cables.
 */
export function trialsFor(pool: readonly Driver[], hasRts: boolean): Trial[] {
  const lineOf = (driver: Driver): LineSettings => parseSerialcomm(driver.serialcomm);
  const weights = new Map<string, { line: LineSettings; weight: number }>();
  for (const driver of pool) {
    const { baudRate, rts } = lineOf(driver);
    const line = { ...DEFAULT_LINE, baudRate, rts: rts || !hasRts };
    const key = `${baudRate} ${line.rts}`;
    weights.set(key, { line, weight: (weights.get(key)?.weight ?? 0) + (driver.common ? 100 : 1) });
  }
  return [...weights.values()]
    .sort((a, b) => b.weight - a.weight)
    .map(({ line }) => ({ line, pool: pool.filter((driver) => lineOf(driver).baudRate === line.baudRate) }));
}

export function talksUnasked({ protocol }: Driver): boolean {
  return probesOf(protocol).length === 0;
}

/** The distinct read-only queries of the pool, in its order. */
export function queriesFor(pool: readonly Driver[]): Query[] {
  const queries = new Map<string, Query>();
  for (const { protocol } of pool) {
    const probes = probesOf(protocol);
    const key = Buffer.concat(probes).toString('hex');
    const answerMs = Math.max(protocol.poll?.timeoutMs ?? USUAL_ANSWER_MS, queries.get(key)?.answerMs ?? 0);
    if (key) queries.set(key, { probes, answerMs, wake: protocol.wake });
  }
  return [...queries.values()];
}
