import { BenchError, toProblem } from '@shared/errors';
import type { CliExtension } from '../extension';
import { report } from '../report';

async function scanTheAir(): Promise<void> {
  const { bluetooth } = await import('../../../transports/bluetooth/transport');
  report('Listening for Bluetooth meters…');
  try {
    if ((await bluetooth.scan()).length > 0) return;
    report("No Bluetooth meter was heard. Switch the meter's Bluetooth on, and close any app that is connected to it.");
  } catch (error) {
    report(toProblem(error).message, 'error');
    process.exitCode = 1;
  }
}

export const extension: CliExtension<{ bluetooth?: boolean }> = {
  addOptions: (program) => program.option('--bluetooth', 'with --scan: also listen for Bluetooth meters'),
  /** Only scans. The ordinary listing follows, with the meters that were heard among the other ports. */
  async takeOver({ bluetooth, scan }) {
    if (bluetooth && !scan) throw new BenchError('usage', '--bluetooth goes with --scan. To connect, use conn=bt/….');
    if (bluetooth) await scanTheAir();
    return false;
  },
};
