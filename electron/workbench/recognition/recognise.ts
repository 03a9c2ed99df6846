import type { Recognition } from '@shared/api/recognition';
import type { Driver } from '../../drivers/driver';
import { DEFAULT_LINE, type LineSettings } from '../../transports/line-settings';
import type { Link } from '../../transports/link';
import { openLink, schemeOf } from '../../transports/registry';
import type { Fit } from './fit';
import { Listening } from './listening';
import { modelsFor, queriesFor, talksUnasked, trialsFor, type Query, type Trial } from './plan';
import { verdictOn } from './verdict';

/** How long each line is heard for a first packet. A meter's own cable is expected to answer sooner. */
const LISTEN_MS = { generic: 1300, meterCable: 700, slowMeter: 2200 };
const FURTHER_PACKETS_MS = 3000;
const BETWEEN_PROBES_MS = 120;
const FIRST_ANSWER_MS = 800;
const ROUNDS = 4;

export interface RecogniseOptions {
  signal?: AbortSignal;
  /** Tries only this line. */
  line?: LineSettings;
  /** Tries only these models, which are expected to answer at once. */
  family?: readonly Driver[];
  open?(line: LineSettings): Promise<Link>;
}

/** Goes through the lines of one port, keeping it open while the line stays the same. */
class Search {
  heardBytes = false;
  private current: { trial: Trial; link: Link; listening: Listening } | undefined;

  constructor(
    private readonly open: (line: LineSettings) => Promise<Link>,
    private readonly signal: AbortSignal | undefined,
  ) {}

  async listen(trial: Trial, durationMs: number): Promise<Fit[]> {
    const { listening } = await this.tuneTo(trial);
    let fits = await listening.waitForFits(durationMs);
    if (fits.length === 0 && listening.isPromising) fits = await listening.waitForFits(FURTHER_PACKETS_MS);
    if (listening.cause && fits.length === 0) throw listening.cause;
    this.heardBytes ||= listening.bytesSinceMark > 0;
    return fits;
  }

  /** A query is repeated only while something answers it. */
  async ask(trial: Trial, { probes, answerMs, wake }: Query, firstAnswerMs: number): Promise<Fit[]> {
    const { link, listening } = await this.tuneTo(trial);
    if (link.isReplay) return [];
    const signal = this.signal ?? new AbortController().signal;
    await wake?.({ signal, setLines: async (lines) => link.setLines?.(lines) });
    listening.mark();
    for (let round = 0; round < ROUNDS; round++) {
      let fits: Fit[] = [];
      for (const probe of probes) {
        await link.write(probe);
        fits = await listening.waitForFits(BETWEEN_PROBES_MS);
      }
      if (fits.length === 0 && round > 0)
        fits = await listening.waitForFits(listening.bytesSinceMark > 0 ? Math.min(answerMs, 1200) : firstAnswerMs);
      if (fits.length > 0) return fits;
      // The first round may only have cleared another protocol's query out of the meter.
      if (round > 0 && !listening.isPromising) break;
    }
    this.heardBytes ||= listening.bytesSinceMark > 0;
    return [];
  }

  private async tuneTo(trial: Trial): Promise<{ link: Link; listening: Listening }> {
    if (this.current?.trial === trial) return this.current;
    await this.close();
    const link = await this.open(trial.line);
    this.current = { trial, link, listening: new Listening(link, trial.pool, this.signal) };
    return this.current;
  }

  async close(): Promise<void> {
    await this.current?.link.close();
    this.current = undefined;
  }
}

/** A pty, a socket and a file deliver the same bytes at any baud rate, so there the rate says nothing about the meter. */
async function hasRealLine(open: (line: LineSettings) => Promise<Link>): Promise<boolean> {
  const link = await open(DEFAULT_LINE);
  try {
    return (await link.readLines?.().catch(() => undefined)) !== undefined;
  } finally {
    await link.close();
  }
}

async function firstFound(steps: readonly (() => Promise<Fit[]>)[]): Promise<Fit[]> {
  for (const step of steps) {
    const fits = await step();
    if (fits.length > 0) return fits;
  }
  return [];
}

/** Finds out which meter is on a connection: first by listening, then with read-only queries. */
export async function recognise(conn: string, options: RecogniseOptions = {}): Promise<Recognition> {
  const { signal, line, family, open = (wanted: LineSettings) => openLink(conn, { line: wanted, signal }) } = options;
  const scheme = schemeOf(conn);
  const isMeterCable = scheme === 'hid' || scheme === 'bt';
  const isSerial = !line && (scheme === 'rfc2217' || (scheme === 'serial' && (await hasRealLine(open))));
  const isExpected = isMeterCable || family !== undefined;
  const pool = family ?? modelsFor(isMeterCable ? conn.split('/', 2).join('/') : isSerial ? 'serial' : undefined);
  const trials =
    isSerial || (scheme === 'hid' && !line) ? trialsFor(pool, isSerial) : [{ line: line ?? DEFAULT_LINE, pool }];
  const streaming = trials.filter((trial) => trials.length === 1 || trial.pool.some(talksUnasked));

  const search = new Search(open, signal);
  const listen = (durationMs: number): (() => Promise<Fit[]>)[] =>
    streaming.map((trial) => () => search.listen(trial, durationMs));
  const ask = (firstAnswerMs: number): (() => Promise<Fit[]>)[] =>
    trials.flatMap((trial) => queriesFor(trial.pool).map((query) => () => search.ask(trial, query, firstAnswerMs)));
  try {
    const fits = await firstFound([
      ...listen(isExpected ? LISTEN_MS.meterCable : LISTEN_MS.generic),
      ...(isExpected ? ask(0) : []),
      // Bytes at a wrong rate show that something talks, but it may have been quiet during its own line's turn.
      () => firstFound(search.heardBytes || trials.length === 1 ? listen(LISTEN_MS.slowMeter) : []),
      ...ask(FIRST_ANSWER_MS),
    ]);
    if (fits.length > 0) return verdictOn(fits);
  } finally {
    await search.close();
  }
  if (family?.[0]) {
    const { vendor, advice } = family[0];
    return { candidates: [], certain: false, summary: `No ${vendor} meter answers on ${conn}. ${advice}` };
  }
  const summary = search.heardBytes
    ? `Something talks on ${conn}, but in no protocol that Benchlog knows. Pick the model by hand, and look at its traffic.`
    : `No meter answers on ${conn}. Switch it on and turn on its data output: an RS232 or USB key, or SETUP → Communication.`;
  return { candidates: [], certain: false, summary };
}
