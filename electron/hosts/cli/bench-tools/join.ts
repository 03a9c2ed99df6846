import { limitsApi } from '@shared/api/limits';
import { mathApi } from '@shared/api/math';
import { BenchError, messageOf } from '@shared/errors';
import type { InstrumentStatus } from '@shared/instrument';
import { isSameInstrument, type ChannelSource } from '@shared/math';
import { didYouMean } from '../../../runtime/suggestion';
import type { Acquisition } from '../extension';
import type { BenchToolOptions } from '../extensions/bench-tools';
import { report } from '../report';
import { parseLimitArgument, parseMathArgument, type LimitArgument } from './arguments';

async function asUsageOf<T>(option: string, work: () => Promise<T>): Promise<T> {
  try {
    return await work();
  } catch (error) {
    throw new BenchError('usage', `${option}: ${messageOf(error)}`);
  }
}

function checkExists({ instrumentId, channel }: ChannelSource, instruments: readonly InstrumentStatus[]): void {
  const instrument = instruments.find(({ id, name }) => id === instrumentId || name === instrumentId);
  const names = (instrument?.channels ?? instruments).map(({ name }) => name);
  if (instrument && names.includes(channel)) return;
  const [missing, wanted] = instrument
    ? [`${instrument.name} has no channel`, channel]
    : ['No instrument is called', instrumentId];
  throw new BenchError('usage', `${missing} "${wanted}".${didYouMean(wanted, names)} Choose from ${names.join(', ')}.`);
}

/** Gives the channels that the formulas read. */
async function addMathChannels(run: Acquisition, texts: readonly string[]): Promise<ChannelSource[]> {
  const math = run.bench.client(mathApi);
  const ids = new Map<string, string>();
  const sources: ChannelSource[] = [];
  for (const [index, text] of texts.entries()) {
    await asUsageOf('--math', async () => {
      const draft = parseMathArgument(text);
      const laterNames = texts.slice(index).map((later) => later.split(/[=[]/)[0]?.trim());
      const early = draft.inputs.find(({ instrumentId }) => laterNames.includes(instrumentId));
      if (early) throw new BenchError('usage', `Define ${early.name} before the formula that uses it.`);
      const inputs = draft.inputs.map((input) => ({
        ...input,
        instrumentId: ids.get(input.instrumentId) ?? input.instrumentId,
      }));
      ids.set(draft.name, await math.save({ ...draft, inputs }));
      sources.push(...inputs);
    });
  }

  const told = new Set<string>();
  math.on('changed', (channels) => {
    for (const { name, reason } of channels) {
      const message = `${name} has no value. ${reason}`;
      if (!reason || reason.startsWith('Waiting') || told.has(message)) continue;
      told.add(message);
      report(message);
    }
  });
  return sources;
}

/** Gives the channels that the limits watch. */
async function addLimits(
  run: Acquisition,
  texts: readonly string[],
  fail: (error: BenchError) => void,
): Promise<ChannelSource[]> {
  const limits = run.bench.client(limitsApi);
  const added = new Map<string, LimitArgument>();
  for (const text of texts) {
    await asUsageOf('--limit', async () => {
      const limit = parseLimitArgument(text);
      added.set(await limits.save(limit.draft), limit);
    });
  }

  limits.on('breached', ({ limitId, message, actions }) => {
    const ending = added.get(limitId)?.ending;
    if (actions.includes('sound')) process.stderr.write('\x07');
    if (ending === 'fail') return fail(new BenchError('refused', `Limit: ${message}.`));
    report(`Limit: ${message}.`);
    if (ending === 'stop') run.stop();
  });
  // A limit in the wrong unit would never act, and a test would seem to pass.
  const unchecked = new Set([...added.values()].map(({ draft }) => draft).filter(({ unit }) => unit !== undefined));
  run.bench.feed.subscribe({
    readings(batch) {
      for (const draft of unchecked) {
        const { source, unit } = draft;
        const first = batch.find(
          (each) => each.state === 'ok' && each.channel === source.channel && isSameInstrument(source, each),
        );
        if (!first) continue;
        unchecked.delete(draft);
        const message = `${first.instrument} shows ${first.display}, but its limit is in ${unit}. Turn the dial or change the limit.`;
        if (first.unit !== unit) fail(new BenchError('bad-input', message));
      }
    },
  });
  return [...added.values()].map(({ draft }) => draft.source);
}

/** Gives a check for the end of the run. A meter that never talked is a failure of its own, with a better message. */
function expectResults({ bench }: Acquisition): () => Promise<void> {
  const heard = new Set<string>();
  bench.feed.subscribe({ readings: (batch) => batch.forEach(({ instrumentId }) => heard.add(instrumentId)) });
  return async () => {
    if (!bench.instruments.all.every(({ config }) => heard.has(config.id))) return;
    const channel = (await bench.client(mathApi).list()).find(({ id }) => !heard.has(id));
    if (channel) throw new BenchError('not-found', `${channel.name} never had a value. ${channel.reason}`);
  };
}

/** `--math` and `--limit`. They are set up by name before any instrument connects, so that they miss no reading. */
export async function joinBenchTools(run: Acquisition, { math = [], limit = [] }: BenchToolOptions): Promise<void> {
  // Kept for the end, because the last of `--samples` has ended the run as done before a limit sees it.
  let failure: BenchError | undefined;
  const fail = (error: BenchError): void => {
    failure ??= error;
    run.stop();
  };
  const sources = [...(await addMathChannels(run, math)), ...(await addLimits(run, limit, fail))];
  const checkResults = expectResults(run);
  run.onConnected(() => {
    for (const source of sources) checkExists(source, run.bench.instruments.statuses());
    // Added this late so that it runs after every file is finished.
    run.onFinished(() => (failure ? Promise.reject(failure) : checkResults()));
  });
}
