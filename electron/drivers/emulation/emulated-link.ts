import { BenchError } from '@shared/errors';
import { Link, type OutputLines } from '../../transports/link';
import type { Emulator } from './emulator';

/** A cable to an emulator in the same process. Closing it leaves the emulator running, as a meter would. */
export class EmulatedLink extends Link {
  constructor(private readonly emulator: Emulator) {
    super('demo');
    // Bytes never arrive in the middle of a call on a real cable either.
    emulator.output = (bytes) => setImmediate(() => this.received(bytes));
  }

  unplug(): void {
    this.end(new BenchError('disconnected', 'The emulated meter was unplugged.'));
  }

  override async setLines(lines: OutputLines): Promise<void> {
    this.emulator.setLines(lines);
  }

  protected async send(bytes: Uint8Array): Promise<void> {
    this.emulator.receive(bytes);
  }

  protected async release(): Promise<void> {
    this.emulator.output = undefined;
  }
}
