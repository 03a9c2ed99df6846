import { bucketWidthMs } from '@shared/chart';
import type { ChartSource } from '../../chart/chart-data';
import { stitch, withCommonIds } from '../../chart/stitch';
import { liveClient } from '../../instruments/store';
import { logsClient, newLane } from '../logs/client';

const lane = newLane();
let running: { id: string; fromMs?: number } | undefined;

/** The log that is being written, and the time of its first reading. */
async function runningLog(): Promise<typeof running> {
  const id = await logsClient.activeId();
  if (!id) return undefined;
  if (running?.id !== id || running.fromMs === undefined) {
    running = { id, fromMs: (await logsClient.details(id)).extent?.fromMs };
  }
  return running;
}

/** The readings in memory and, before the oldest of those, the running log. A log that fails costs only its part. */
export const liveChartSource: ChartSource = async (query) => {
  const [recent, log] = await Promise.all([
    liveClient.chart(query).then(withCommonIds),
    runningLog().catch(() => undefined),
  ]);
  const { fromMs: recentFromMs, toMs } = recent.extent ?? { fromMs: query.toMs, toMs: query.toMs };
  if (log?.fromMs === undefined || log.fromMs >= recentFromMs) return recent;

  const widthMs = bucketWidthMs(query);
  const seamMs = Math.ceil((recentFromMs + 1) / widthMs) * widthMs;
  const logged =
    query.fromMs < seamMs ? await logsClient.chart({ ...query, id: log.id, lane }).catch(() => null) : null;
  return { ...(logged ? stitch(withCommonIds(logged), recent, seamMs) : recent), extent: { fromMs: log.fromMs, toMs } };
};
