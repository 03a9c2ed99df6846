import { loggingApi } from '@shared/api/logging';
import { toProblem, type ErrorCode } from '@shared/errors';
import type { Breach } from '@shared/limits';
import { hideFolders } from '../remote-paths';
import type { Workbench } from '../workbench';

const STOP = 'stop the log';

/** Starts, marks and stops the log as the breach asks. A log that is already as wanted is no failure. */
export async function actOnLog(bench: Workbench, { actions, message, timeMs }: Breach): Promise<void> {
  const logging = bench.client(loggingApi);
  const attempt = (what: string, request: Promise<unknown>, harmless?: ErrorCode): Promise<unknown> =>
    request.catch((error) => {
      const problem = toProblem(error);
      // A failed stop says where the last readings went, which must stay whole.
      const cause = what === STOP ? problem.message : hideFolders(problem.message, bench.folders);
      if (problem.code !== harmless) bench.notices.post('warning', `A limit could not ${what}. ${cause}`);
    });
  if (actions.includes('start-log')) await attempt('start the log', logging.start({}), 'busy');
  // Not awaited, so that the log stops before another reading arrives.
  if (actions.includes('marker'))
    void attempt('add its marker', logging.addMarker({ text: message, timeMs }), 'unavailable');
  if (actions.includes('stop-log')) await attempt(STOP, logging.stop());
}
