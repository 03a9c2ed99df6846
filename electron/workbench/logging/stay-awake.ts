import { spawn } from 'node:child_process';
import { existsSync } from 'node:fs';

/** It holds off sleep while `cat` runs, and `cat` ends with this process, however that ends. */
function findInhibitor(): [string, ...string[]] | undefined {
  if (process.platform === 'darwin') return ['caffeinate', '-i', 'cat'];
  // The test of sd_booted(3).
  if (!existsSync('/run/systemd/system')) return undefined;
  return ['systemd-inhibit', '--what=sleep', '--who=Benchlog', '--why=Logging', 'cat'];
}

/** Keeps the computer awake where the system has a way. The desktop host has its own. Returns the release. */
export function stayAwake(): () => void {
  const inhibitor = process.versions.electron ? undefined : findInhibitor();
  if (!inhibitor) return () => {};
  const [program, ...args] = inhibitor;
  const child = spawn(program, args, { stdio: ['pipe', 'ignore', 'ignore'] });
  // Without it logging still works, and a sleep is marked as a gap.
  child.on('error', () => {}).unref();
  return () => child.stdin?.destroy();
}
