import { existsSync } from 'node:fs';
import { z } from 'zod';
import { loggingOptions, type LoggingOptions } from '@shared/api/logging';
import { LogThread } from '../logs/log-thread';
import type { Settings } from '../settings';

const SECTION = 'logging';
const unfinishedLog = z.object({
  path: z.string(),
  name: z.string(),
  startedMs: z.number(),
  /** Where `stopAfterCount` counts from, if the log has been continued since. */
  firstStartedMs: z.number().optional(),
  options: loggingOptions,
});
export type UnfinishedLog = z.infer<typeof unfinishedLog>;

/** Notes the active log, so that the next start can offer to continue it. Undefined removes the note. */
export function noteUnfinished(settings: Settings, log: UnfinishedLog | undefined): void {
  settings.set(SECTION, log && unfinishedLog.parse(log));
}

/** The log that nobody stopped, unless it has gone or another Benchlog is still writing it. */
export async function findInterrupted(settings: Settings): Promise<UnfinishedLog | undefined> {
  const log = settings.get(SECTION, unfinishedLog);
  if (!log || !existsSync(log.path)) return undefined;
  const [{ hasWriter }, { realPathOf }] = await Promise.all([
    import('../../storage/log/lock'),
    import('../../storage/log/file'),
  ]);
  return hasWriter(realPathOf(log.path)) ? undefined : log;
}

/** The same instruments, interval and count, and the same end while that lies ahead. */
export function optionsToContinue({ options, startedMs }: UnfinishedLog, nowMs: number): LoggingOptions {
  const { instrumentIds, intervalMs, stopAfterCount, stopAfterMs = 0 } = options;
  const leftMs = startedMs + stopAfterMs - nowMs;
  return { instrumentIds, intervalMs, stopAfterCount, stopAfterMs: stopAfterMs > 0 && leftMs > 0 ? leftMs : undefined };
}

/** How far the log got before it was interrupted. */
export interface EarlierPart {
  startedMs: number;
  /** By instrument, the readings that count towards `stopAfterCount`. */
  counts: Record<string, number>;
}

export async function earlierPartOf(log: UnfinishedLog): Promise<EarlierPart> {
  const startedMs = log.firstStartedMs ?? log.startedMs;
  if (log.options.stopAfterCount === undefined) return { startedMs, counts: {} };
  const thread = new LogThread();
  try {
    return { startedMs, counts: await thread.run('mainCountsSince', log.path, startedMs) };
  } finally {
    await thread.close();
  }
}
