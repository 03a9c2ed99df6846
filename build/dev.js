// Rebuilds on change. A new renderer reloads the page; new Node code restarts the app.
import { spawn } from 'node:child_process';
import { randomUUID } from 'node:crypto';
import { once } from 'node:events';
import { join } from 'node:path';
import { build } from 'vite';
import { mainTarget, nodeFolder, preloadTarget, rendererTarget } from './targets.js';

/** The pages' security policy allows no dev server, so they poll a file that changes with each build. */
const reloadOnBuild = {
  name: 'reload-on-build',
  transformIndexHtml: () => [{ tag: 'script', attrs: { type: 'module', src: './reload.js' } }],
  generateBundle() {
    const id = randomUUID();
    const source = `setInterval(async () => {
      const response = await fetch('./reload.js', { cache: 'no-store' }).catch(() => undefined);
      if (response?.ok && !(await response.text()).includes('${id}')) location.reload();
    }, 500);`;
    this.emitFile({ type: 'asset', fileName: 'reload.js', source });
  },
};

/** Resolves after the first build, and calls `rebuilt` after each later one. */
async function watch(target, rebuilt) {
  const watcher = await build({ ...target, build: { ...target.build, emptyOutDir: false, watch: {} } });
  let isFirst = true;
  await new Promise((built) => {
    watcher.on('event', ({ code }) => {
      if (code !== 'BUNDLE_END') return;
      if (!isFirst) rebuilt?.();
      isFirst = false;
      built();
    });
  });
}

// Where it runs in a browser, the link stays the same over restarts.
const env = { BENCHLOG_PORT: '7470', BENCHLOG_TOKEN: randomUUID(), ...process.env };
let app;
let restarts = Promise.resolve();

function start() {
  app = spawn(process.execPath, [join(nodeFolder, 'cli.cjs')], { env, stdio: 'inherit' });
  app.on('exit', (status) => status === 0 && !app.killed && process.exit());
}

function restart() {
  restarts = restarts.then(async () => {
    if (app?.exitCode === null && app.kill()) await once(app, 'exit');
    start();
  });
}

process.on('SIGTERM', () => {
  app?.kill();
  process.exit();
});

const renderer = await rendererTarget();
renderer.plugins.push(reloadOnBuild);
await Promise.all([watch(renderer), watch(mainTarget(), restart), watch(preloadTarget(), restart)]);
restart();
