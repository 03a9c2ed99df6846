// Builds dist/. With the argument "node", leaves the renderer as it is.
import { chmodSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { build } from 'vite';
import { mainTarget, nodeFolder, preloadTarget, rendererTarget } from './targets.js';

rmSync(nodeFolder, { recursive: true, force: true });
const targets = [mainTarget(), preloadTarget()];
if (process.argv[2] !== 'node') targets.push(await rendererTarget());
await Promise.all(targets.map((target) => build(target)));
chmodSync(join(nodeFolder, 'cli.cjs'), 0o755);
