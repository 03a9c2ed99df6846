import { spawn } from 'node:child_process';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { until } from './pty';

export const CLI = resolve('dist/node/cli.cjs');

const folders = [];
const children = new Set();

/** Ends the programs and removes the folders that were made here. The test runners call it after each test. */
export async function cleanUp() {
  await Promise.all([...children].map((run) => run.stop('SIGKILL')));
  folders.splice(0).forEach((folder) => rmSync(folder, { recursive: true, force: true }));
}

export function scratchFolder() {
  const folder = mkdtempSync(join(tmpdir(), 'benchlog-'));
  folders.push(folder);
  return folder;
}

/** Starts the built `benchlog` with a home of its own. `stdout` and `stderr` grow as it runs. */
export function startCli(args, { env = {}, ...options } = {}) {
  const home = env.BENCHLOG_HOME ?? scratchFolder();
  const child = spawn(process.execPath, [CLI, ...args], {
    env: { ...process.env, BENCHLOG_HOME: home, ...env },
    ...options,
  });
  const run = {
    child,
    home,
    stdout: '',
    stderr: '',
    status: undefined,
    exited: new Promise((done) => {
      child.on('close', (status) => {
        children.delete(run);
        run.status = status;
        done({ status, stdout: run.stdout, stderr: run.stderr });
      });
    }),
    /** Waits for a pattern in either stream, and gives the match. */
    says: (pattern) =>
      until(() => {
        const match = run.stdout.match(pattern) ?? run.stderr.match(pattern);
        if (!match && run.status !== undefined) throw new Error(`benchlog ended without ${pattern}: ${run.stderr}`);
        return match;
      }, `benchlog to say ${pattern}`),
    stop(signal = 'SIGINT') {
      child.kill(signal);
      return run.exited;
    },
  };
  children.add(run);
  child.stdout?.setEncoding('utf8').on('data', (text) => (run.stdout += text));
  child.stderr?.setEncoding('utf8').on('data', (text) => (run.stderr += text));
  return run;
}

export const runCli = (args, options?) => startCli(args, options).exited;

export const jsonLines = (text) =>
  text
    .split('\n')
    .filter(Boolean)
    .map((line) => JSON.parse(line));

/** `benchlog emulate`, with its `conn`. `show` sets its display. */
export async function startEmulator(driver, ...args) {
  const run = startCli(['emulate', driver, ...args]);
  await run.says(/Emulating/);
  const [, conn] = await run.says(/^(\S+)\n/);
  return Object.assign(run, { conn, show: (display) => run.child.stdin.write(`${display}\n`) });
}
