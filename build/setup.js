// Installs and builds whatever is missing or out of date, so that `npm start` and `npm test` work on a fresh clone.
import { spawnSync } from 'node:child_process';
import { readdirSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { root } from './targets.js';

const changedAt = (path) => statSync(join(root, path), { throwIfNoEntry: false })?.mtimeMs ?? 0;

function newestIn(folder) {
  const files = readdirSync(join(root, folder), { recursive: true });
  return Math.max(changedAt(folder), ...files.map((file) => changedAt(join(folder, file))));
}

function run(what, ...args) {
  console.error(what);
  // Standard output belongs to the program that runs next.
  const { status } = spawnSync(process.execPath, args, { cwd: root, stdio: ['ignore', 2, 2] });
  if (status !== 0) process.exit(status ?? 1);
}

// Every native module comes prebuilt, so no install script is needed. A plain `npm install` runs noble's, and drops
// the package where that finds no compiler.
const isComplete = changedAt('node_modules/@stoprocent/noble') > 0;
if (!isComplete || changedAt('node_modules/.package-lock.json') < changedAt('package-lock.json')) {
  run(
    'Installing…',
    process.env.npm_execpath,
    'ci',
    '--include=dev',
    '--ignore-scripts',
    '--no-global',
    '--no-dry-run',
    '--loglevel=error',
  );
}

const sources = Math.max(changedAt('package.json'), ...['electron', 'renderer', 'shared', 'build'].map(newestIn));
if (Math.min(changedAt('dist/node/cli.cjs'), changedAt('dist/renderer/index.html')) < sources) {
  run('Building…', join(root, 'build', 'bundle.js'));
}
