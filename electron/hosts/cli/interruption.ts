import { BenchError, systemCodeOf } from '@shared/errors';

let controller: AbortController | undefined;
let readerLeft = false;

/**
 * Aborts, with the code `cancelled`, on Ctrl-C, on a request to end, or when the reader of standard output leaves.
 * Whoever asks for it must then finish; a second Ctrl-C ends the process at once.
 */
export function interruption(): AbortSignal {
  if (!controller) {
    controller = new AbortController();
    for (const name of ['SIGINT', 'SIGTERM', 'SIGHUP']) process.once(name, interrupt);
  }
  return controller.signal;
}

function interrupt(): void {
  controller?.abort(new BenchError('cancelled', 'Interrupted before the work was done.'));
}

/** Whether the reader of standard output has all that it wants, as in `benchlog … | head`. */
export function hasReaderLeft(): boolean {
  return readerLeft;
}

export function watchStandardStreams(): void {
  process.stderr.on('error', () => {});
  process.stdout.on('error', (error) => {
    readerLeft = systemCodeOf(error) === 'EPIPE';
    if (!readerLeft) {
      process.stderr.write(`Cannot write to standard output (${error.message}).\n`);
      process.exitCode = 1;
    }
    if (controller) interrupt();
    else process.exit();
  });
}
