import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { decodeAll } from '../../electron/drivers/decode';
import { cycling } from '../../electron/drivers/emulation/displays';
import { Emulator } from '../../electron/drivers/emulation/emulator';
import { outside } from './outside';
import { openPty } from './pty';

/**
 * Lets Debian's sigrok-cli read an emulator on a pty. Gives its `-O analog` lines and our reading of the same bytes.
 * sigrok-cli uses up some packets in its scan, so it starts somewhere inside the tour.
 */
export async function readWithSigrok(
  driver,
  {
    sigrokName = driver.id,
    tour = driver.protocol.emulation.tour,
    limit = ['--samples', String(tour.length)],
    intervalMs = 10,
  } = {},
) {
  const pty = await openPty();
  const emulator = new Emulator(driver, { displays: cycling(tour), intervalMs });
  const sent = [];
  pty.onData((bytes) => emulator.receive(bytes));
  const sigrok = spawn(outside.sigrokOnPty, ['-d', `${sigrokName}:conn=${pty.path}`, ...limit, '-O', 'analog'], {
    timeout: 50_000,
    killSignal: 'SIGKILL',
  });
  emulator.output = (bytes) => {
    sent.push(bytes);
    pty.write(bytes);
  };
  let output = '';
  let errors = '';
  sigrok.stdout.setEncoding('utf8').on('data', (text) => (output += text));
  sigrok.stderr.setEncoding('utf8').on('data', (text) => (errors += text));
  const [status] = await once(sigrok, 'close');
  emulator.stop();
  await pty.close();
  if (status !== 0) throw new Error(`sigrok-cli failed: ${errors}`);
  return { lines: output.trim().split('\n'), ours: decodeAll(driver.protocol, Buffer.concat(sent)) };
}
