import type { Outcome } from '@shared/api/host';
import { toProblem } from '@shared/errors';

/** Errors lose their code when they cross IPC or a socket, so they travel as values. */
export function outcomeOf(work: Promise<unknown>): Promise<Outcome> {
  return work.then(
    (value) => ({ value }),
    (error) => ({ problem: toProblem(error) }),
  );
}
