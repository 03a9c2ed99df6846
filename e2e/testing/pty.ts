import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdtempSync, readdirSync, readlinkSync, realpathSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';

export async function until(condition, what = 'a condition') {
  for (let tries = 0; tries < 3000; tries++) {
    const result = await condition();
    if (result) return result;
    await sleep(10);
  }
  throw new Error(`Gave up waiting for ${what}.`);
}

function orUndefined(read) {
  try {
    return read();
  } catch {
    return undefined;
  }
}

/** A real pseudo-terminal. The test is the meter; the program under test opens `path`, or `link` to it. */
export async function openPty(wantedLink?: string) {
  const folder = mkdtempSync(join(tmpdir(), 'benchlog-pty-'));
  const link = wantedLink ?? join(folder, 'tty');
  const socat = spawn('socat', ['-b65536', `pty,rawer,link=${link}`, 'stdio'], { stdio: ['pipe', 'pipe', 'inherit'] });
  const exited = once(socat, 'exit');
  socat.stdin.on('error', () => {});
  const path = await until(() => orUndefined(() => realpathSync(link)), 'socat');
  return {
    path,
    link,
    write: (bytes) => socat.stdin.write(bytes),
    onData: (listener) => socat.stdout.on('data', listener),
    /** Connects an Emulator's wire to the pty. */
    attach(emulator) {
      emulator.output = (bytes) => socat.stdin.write(bytes);
      socat.stdout.on('data', (bytes) => emulator.receive(bytes));
    },
    /** Linux only. Opening discards waiting bytes a moment later, so wait for the program's word where it gives one. */
    openedBy: (pid) =>
      until(() => {
        const target = (fd) => orUndefined(() => readlinkSync(`/proc/${pid}/fd/${fd}`));
        return orUndefined(() => readdirSync(`/proc/${pid}/fd`))?.some((fd) => target(fd) === path);
      }, `${path} to be opened`),
    /** Also serves as unplugging. */
    async close() {
      socat.kill();
      await exited;
      rmSync(folder, { recursive: true, force: true });
    },
  };
}
