import { onScopeDispose } from 'vue';

/** Runs `action` now and again `pauseMs` after each run, while the component lives and the page is visible. */
export function repeatWhileVisible(pauseMs: number, action: () => unknown): void {
  let timer: number | undefined;
  let running = false;
  let disposed = false;
  const run = async (): Promise<void> => {
    clearTimeout(timer);
    if (running || disposed || document.hidden) return;
    running = true;
    // A lost connection is shown by the shell, and the next run tries again.
    await Promise.resolve()
      .then(action)
      .catch(() => {});
    running = false;
    timer = window.setTimeout(run, pauseMs);
  };
  document.addEventListener('visibilitychange', run);
  onScopeDispose(() => {
    disposed = true;
    document.removeEventListener('visibilitychange', run);
  });
  void run();
}
