import { once } from 'node:events';
import { renderUnicodeCompact } from 'uqr';
import type { RunningRemoteView } from '@shared/api/sharing';
import { BenchError, messageOf } from '@shared/errors';
import { LOOPBACK } from '../../forwarding/endpoint';
import { newToken, remoteViewOf, SHORTEST_TOKEN, type Tokens } from '../../workbench/sharing/remote-view';
import { startWebHost } from '../web/server';
import { withBench } from './bench';
import type { CliExtension } from './extension';
import type { DriverOptions } from './options';
import { LEVELS, report } from './report';
import { Run } from './run';
import { wantedInstruments } from './wanted';

export interface ServeOptions extends DriverOptions {
  port?: number;
  host?: string;
  allowHost?: string[];
}

/** From the environment, which other users of the computer cannot read, so that links can outlast a restart. */
function readTokens(): Tokens {
  const { BENCHLOG_TOKEN: control = newToken(), BENCHLOG_VIEW_TOKEN: view = newToken() } = process.env;
  if (Math.min(control.length, view.length) >= SHORTEST_TOKEN && control !== view) return { control, view };
  throw new BenchError(
    'usage',
    `BENCHLOG_TOKEN and BENCHLOG_VIEW_TOKEN must differ, and each needs at least ${SHORTEST_TOKEN} characters.`,
  );
}

function announce({ links: [first, ...others], exposure, isExposed }: RunningRemoteView): void {
  if (!first) return;
  console.log(first.control);
  report(`That link controls the bench.\nView only: ${first.view}\nOverlay:   ${first.overlay}`);
  if (others.length > 0) report(`Also at ${others.map(({ address }) => address).join(', ')}.`);
  report(isExposed ? exposure : `${exposure} To let others in, use "benchlog serve --host 0.0.0.0".`);
  if (isExposed && process.stderr.isTTY) report(`View only:\n${renderUnicodeCompact(first.view)}`);
}

export async function serve(options: ServeOptions, extensions: readonly CliExtension[] = []): Promise<void> {
  const { host, port = 0, allowHost: hostNames } = options;
  const tokens = readTokens();
  const wanted = await wantedInstruments(options);
  await withBench(async (bench, signal) => {
    // First, so that a port in use leaves no empty log behind. An empty host would mean every network.
    const webHost = await startWebHost(bench, { host: host || LOOPBACK, port, tokens, hostNames });
    remoteViewOf(bench).adopt(webHost);
    process.on('uncaughtException', (error) => bench.reportFault(error));
    const run = new Run(bench);
    // Browsers stay served whatever becomes of a log.
    void run.ended.then(() => run.failures.forEach((error) => bench.notices.post('warning', messageOf(error))));
    for (const extension of extensions) await extension.join?.(run, { ...options, loglevel: LEVELS.status });
    for (const each of wanted) await bench.instruments.add(each, { temporary: true });
    await run.connected();
    announce(webHost.describe());
    if (!signal.aborted) await once(signal, 'abort');
    await run.finish();
  }, true);
}
