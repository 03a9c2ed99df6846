import type { HIDAsync } from 'node-hid';
import { BenchError, messageOf } from '@shared/errors';
import { withDeadline } from '../../runtime/waiting';
import type { LineSettings } from '../line-settings';
import { Link } from '../link';
import type { Bridge } from './bridges';

const REPORT_TIMEOUT_MS = 3000;

export class HidLink extends Link {
  private writing: Promise<void> = Promise.resolve();

  constructor(
    conn: string,
    private readonly device: HIDAsync,
    private readonly bridge: Bridge,
    { dataBits }: LineSettings,
  ) {
    super(conn);
    // Some chips hand the parity bit on as data.
    const mask = (1 << dataBits) - 1;
    device.on('error', (error) => this.lose(error));
    device.on('data', (report: Buffer) => {
      const bytes = Uint8Array.from(bridge.unpack(report), (byte) => byte & mask);
      if (bytes.length > 0) this.received(bytes);
    });
  }

  async setUp(reports: number[][]): Promise<void> {
    for (const report of reports) await this.transfer(this.device.sendFeatureReport(report));
  }

  /** One write may take several reports, and those of two writes must not mix. */
  protected send(bytes: Uint8Array): Promise<void> {
    const { output } = this.bridge;
    const sent = this.writing.then(async () => {
      for (let start = 0; output && start < bytes.length; start += output.maxBytes) {
        await this.transfer(this.device.write(output.pack(bytes.subarray(start, start + output.maxBytes))));
      }
    });
    this.writing = sent.catch(() => {});
    return sent;
  }

  protected release(): Promise<void> {
    return withDeadline(this.device.close(), REPORT_TIMEOUT_MS, () => new Error());
  }

  private async transfer(report: Promise<number>): Promise<void> {
    try {
      await withDeadline(report, REPORT_TIMEOUT_MS, () => new Error('it takes no data'));
    } catch (error) {
      throw this.lose(error);
    }
  }

  private lose(error: unknown): BenchError {
    const cause = new BenchError(
      'disconnected',
      `The cable ${this.conn} is gone (${messageOf(error)}). Plug it in again.`,
    );
    this.end(cause);
    return cause;
  }
}
