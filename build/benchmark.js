// Runs the benchmarks in e2e/benchmarks, each in its own process: all, or `npm run benchmark -- NAME [ARGUMENT…]`.
import { spawnSync } from 'node:child_process';
import { cpus } from 'node:os';
import { join } from 'node:path';
import { build } from 'vite';
import { entriesEndingIn, nodeFolder, nodeTarget, root } from './targets.js';

const all = entriesEndingIn('e2e/benchmarks', '.benchmark.ts');
const [only, ...args] = process.argv.slice(2);
if (only && !all[only]) {
  console.error(`There is no benchmark "${only}". Choose from: ${Object.keys(all).join(', ')}.`);
  process.exit(2);
}

const outDir = join(root, '.cache', 'benchmarks');
console.log(`${cpus().length} × ${cpus()[0]?.model}, Node ${process.version}`);
for (const name of only ? [only] : Object.keys(all)) {
  const target = nodeTarget({ [name]: all[name] }, outDir, JSON.stringify(nodeFolder));
  target.build.rolldownOptions.external = [...target.build.rolldownOptions.external, '@playwright/test'];
  await build(target);
  console.log(`\n## ${name}`);
  const program = join(outDir, `${name}.cjs`);
  const { status } = spawnSync(process.execPath, ['--expose-gc', program, ...args], { cwd: root, stdio: 'inherit' });
  if (status !== 0) process.exitCode = 1;
}
