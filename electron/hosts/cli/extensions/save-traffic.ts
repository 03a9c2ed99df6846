import { BenchError } from '@shared/errors';
import { trafficHeader, trafficLine } from '../../../transports/file/traffic-file';
import type { CliExtension } from '../extension';
import { Output } from '../output';

export const extension: CliExtension<{ saveTraffic?: string }> = {
  addOptions: (program) =>
    program.option('--save-traffic <file>', 'keep the raw bytes with their timing, to replay with conn=file/…'),
  join(acquisition, { saveTraffic, force, driver = [] }) {
    if (!saveTraffic) return;
    if (driver.length > 1 || driver[0] === 'demo')
      throw new BenchError('usage', '--save-traffic takes one instrument at a time.');
    const output = new Output({ outputFile: saveTraffic, force });
    let startMs: number | undefined;
    acquisition.bench.instruments.follow((instrument) => {
      instrument.traffic.add((direction, bytes, timeMs) => {
        const header = startMs === undefined ? trafficHeader(instrument.driver.id) : '';
        startMs ??= timeMs;
        try {
          output.write(header + trafficLine({ atMs: timeMs - startMs, direction, bytes }));
        } catch (error) {
          acquisition.fail(error);
        }
      });
    });
    acquisition.onFinished(() => output.close());
  },
};
