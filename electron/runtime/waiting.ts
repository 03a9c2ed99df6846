/** Runs `start` until it settles or `signal` aborts, then calls the clean-up that it returned. */
export function abortable<T>(
  signal: AbortSignal | undefined,
  start: (resolve: (value: T) => void, reject: (error: unknown) => void) => () => void,
): Promise<T> {
  if (signal?.aborted) return Promise.reject(signal.reason);
  let cleanUp = (): void => {};
  let onAbort = (): void => {};
  return new Promise<T>((resolve, reject) => {
    onAbort = () => reject(signal?.reason);
    signal?.addEventListener('abort', onAbort);
    cleanUp = start(resolve, reject);
  }).finally(() => {
    signal?.removeEventListener('abort', onAbort);
    cleanUp();
  });
}

export function sleep(durationMs: number, signal?: AbortSignal): Promise<void> {
  return abortable(signal, (resolve) => {
    const timer = setTimeout(resolve, durationMs);
    return () => clearTimeout(timer);
  });
}

/** Stops waiting for `work` after `timeoutMs`. The work itself goes on. */
export function withDeadline<T>(
  work: Promise<T>,
  timeoutMs: number,
  timedOut: () => Error,
  signal?: AbortSignal,
): Promise<T> {
  // Nobody may be listening any more when the work fails.
  work.catch(() => {});
  return abortable(signal, (resolve, reject) => {
    const timer = setTimeout(() => reject(timedOut()), timeoutMs);
    work.then(resolve, reject);
    return () => clearTimeout(timer);
  });
}

const LONGEST_TIMER_MS = 2 ** 31 - 1;

/** A timer that also holds beyond 24.8 days, where setTimeout would fire at once. Returns its cancellation. */
export function after(durationMs: number, action: () => void): () => void {
  let timer: NodeJS.Timeout;
  const arm = (leftMs: number): void => {
    const stepMs = Math.min(leftMs, LONGEST_TIMER_MS);
    timer = setTimeout(() => (leftMs > stepMs ? arm(leftMs - stepMs) : action()), stepMs);
  };
  arm(durationMs);
  return () => clearTimeout(timer);
}

/** Calls `action` at once, then at most every `intervalMs`, and once more for a trigger that came in between. */
export function throttle(intervalMs: number, action: () => void): { trigger(): void; cancel(): void } {
  let timer: NodeJS.Timeout | undefined;
  let actedMs = -Infinity;
  const act = (): void => {
    timer = undefined;
    actedMs = performance.now();
    action();
  };
  const trigger = (): void => {
    if (timer) return;
    const earlyMs = actedMs + intervalMs - performance.now();
    if (earlyMs > 0) timer = setTimeout(act, earlyMs);
    else act();
  };
  return { trigger, cancel: () => clearTimeout(timer) };
}
