import { existsSync } from 'node:fs';
import { z } from 'zod';
import { loggingOptions, type LoggingOptions } from '@shared/api/logging';
import type { Settings } from '../settings';

const SECTION = 'logging';
const unfinishedLog = z.object({ path: z.string(), name: z.string(), startedMs: z.number(), options: loggingOptions });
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

/** The same instruments and interval, and the same end while that lies ahead. */
export function optionsToContinue({ options, startedMs }: UnfinishedLog, nowMs: number): LoggingOptions {
  const { instrumentIds, intervalMs, stopAfterMs = 0 } = options;
  const leftMs = startedMs + stopAfterMs - nowMs;
  return { instrumentIds, intervalMs, stopAfterMs: stopAfterMs > 0 && leftMs > 0 ? leftMs : undefined };
}
