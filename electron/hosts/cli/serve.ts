import { once } from 'node:events';
import { startWebHost } from '../web/server';
import { wantedInstruments, withBench } from './bench';
import type { DriverOptions } from './options';

export interface ServeOptions extends DriverOptions {
  port?: number;
}

export async function serve(options: ServeOptions): Promise<void> {
  const wanted = await wantedInstruments(options);
  await withBench(async (bench, signal) => {
    for (const each of wanted) await bench.instruments.add(each, { temporary: true });
    const host = await startWebHost(bench, options.port ?? 0);
    console.log(host.url);
    if (!signal.aborted) await once(signal, 'abort');
    await host.close();
  }, true);
}
