// Everything that the command line says on standard error.
import type { TaskStatus } from '@shared/api/tasks';
import { formatDuration } from '@shared/time';

export const LEVELS = { error: 1, status: 2, counts: 3, packets: 4, bytes: 5 } as const;

const PIPED_PROGRESS_MS = 5000;
const CLEAR_LINE = '\r\x1b[K';

let level: number = LEVELS.status;
let progressShown = false;
let progressAtMs = 0;

export function setLogLevel(wanted: number): void {
  level = wanted;
}

export function isReported(kind: keyof typeof LEVELS): boolean {
  return LEVELS[kind] <= level;
}

export function report(message: string, kind: keyof typeof LEVELS = 'status'): void {
  if (!isReported(kind)) return;
  process.stderr.write(`${progressShown ? CLEAR_LINE : ''}${message}\n`);
  progressShown = false;
}

/** One line that rewrites itself on a terminal, and an occasional line elsewhere. */
export function reportProgress(tasks: readonly TaskStatus[]): void {
  if (!isReported('status')) return;
  const task = tasks.at(-1);
  const left = task?.leftMs === undefined ? '' : `, ${formatDuration(Math.ceil(task.leftMs / 1000) * 1000)} left`;
  const text = task?.fraction === undefined ? '' : `${task.label}: ${Math.floor(task.fraction * 100)}%${left}`;
  if (process.stderr.isTTY) {
    if (text || progressShown) process.stderr.write(CLEAR_LINE + text.slice(0, process.stderr.columns - 1));
    progressShown = text !== '';
  } else if (left && performance.now() - progressAtMs > PIPED_PROGRESS_MS) {
    progressAtMs = performance.now();
    report(text);
  }
}
