import type { Workbench } from '../../workbench/workbench';
import type { Acquisition } from './extension';

type Action = () => void | Promise<void>;

/** The course of an acquisition, from opening its ports to finishing its files. */
export class Run implements Acquisition {
  /** Settles when the run is asked to stop. */
  readonly ended: Promise<void>;
  /** The first one counts, even if it comes after the run was stopped. */
  readonly failures: unknown[] = [];
  stop: () => void = () => {};
  private readonly connectedActions: Action[] = [];
  private readonly finishedActions: Action[] = [];

  constructor(readonly bench: Workbench) {
    this.ended = new Promise((resolve) => (this.stop = resolve));
  }

  fail(error: unknown): void {
    this.failures.push(error);
    this.stop();
  }

  onConnected(action: Action): void {
    this.connectedActions.push(action);
  }

  onFinished(action: Action): void {
    this.finishedActions.push(action);
  }

  async connected(): Promise<void> {
    for (const action of this.connectedActions) await action();
  }

  /** Every file is finished, even if an earlier one fails. Then the first failure is thrown. */
  async finish(): Promise<void> {
    await this.bench.instruments.close();
    this.bench.feed.flush();
    for (const action of this.finishedActions)
      await Promise.resolve()
        .then(action)
        .catch((error) => this.fail(error));
    if (this.failures.length > 0) throw this.failures[0];
  }
}
