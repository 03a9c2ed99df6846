import { createInterface } from 'node:readline';
import { BenchError, messageOf } from '@shared/errors';
import { findDriver } from '../../drivers/registry';
import { withBench } from './bench';
import type { DriverOptions } from './options';
import { report } from './report';
import { wantedInstruments } from './wanted';

/** Does not wait for a reading, since a command may be what gets the meter to give one. */
export async function send(commands: readonly string[], options: DriverOptions): Promise<void> {
  const [wanted] = options.driver?.length === 1 ? await wantedInstruments(options) : [];
  if (!wanted) throw new BenchError('usage', 'Name one instrument, as in -d scpi-dmm:conn=tcp-raw/ADDRESS/5025.');
  const { model, protocol } = findDriver(wanted.driver);
  if (!protocol.abilities?.includes('console')) {
    throw new BenchError('unsupported', `The ${model} takes no typed commands. "--show" lists its settings.`);
  }
  const isTyping = commands.length === 0 && process.stdin.isTTY;
  await withBench(async (bench, signal) => {
    const instrument = await bench.instruments.add(wanted);
    if (isTyping) report('Type a command, such as *IDN?. Ctrl-D ends.');
    // Not as a terminal, so that Ctrl-C stays a signal.
    const typed = commands.length > 0 ? undefined : createInterface({ input: process.stdin, terminal: false, signal });
    try {
      for await (const command of typed ?? commands) {
        if (command.trim() === '') continue;
        try {
          const answer = await instrument.session().command?.(command, signal);
          if (answer) console.log(answer);
        } catch (error) {
          if (!isTyping || signal.aborted) throw error;
          report(messageOf(error), 'error');
        }
      }
    } finally {
      typed?.close();
    }
  });
}
