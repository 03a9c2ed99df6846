import { readdirSync } from 'node:fs';
import { basename, join } from 'node:path';
import { fileURLToPath } from 'node:url';

export const root = fileURLToPath(new URL('..', import.meta.url));
export const nodeFolder = join(root, 'dist', 'node');
export const alias = { '@shared': join(root, 'shared') };

/** Native modules stay in node_modules; everything else is bundled. */
export const external = [
  'electron',
  'serialport',
  'node-hid',
  '@stoprocent/noble',
  '@photostructure/sqlite',
  // What bundled libraries use if it happens to be there.
  'usocket',
  'x11',
  'bufferutil',
  'utf-8-validate',
];

/** The files below `folder` that end in `suffix`, by their name without it. */
export function entriesEndingIn(folder, suffix) {
  const files = readdirSync(join(root, folder), { recursive: true }).filter((file) => file.endsWith(suffix));
  return Object.fromEntries(files.map((file) => [basename(file, suffix), join(root, folder, file)]));
}

/** CommonJS for Node 18, so that one build serves plain Node and every Electron from 25 on. */
export function nodeTarget(input, outDir, bundleFolder = '__dirname') {
  return {
    configFile: false,
    root,
    logLevel: 'warn',
    resolve: { alias },
    define: { BUNDLE_FOLDER: bundleFolder },
    ssr: { noExternal: true },
    build: {
      ssr: true,
      target: 'node18',
      outDir,
      emptyOutDir: false,
      rolldownOptions: {
        input,
        external,
        checks: { pluginTimings: false },
        output: {
          format: 'cjs',
          dynamicImportInCjs: false,
          entryFileNames: '[name].cjs',
          chunkFileNames: '[name]-[hash].cjs',
          banner: (chunk) => (chunk.isEntry && chunk.name === 'cli' ? '#!/usr/bin/env node' : ''),
        },
      },
    },
  };
}

export function mainTarget() {
  const workers = Object.entries(entriesEndingIn('electron', '.worker.ts'));
  const input = {
    cli: join(root, 'electron/hosts/cli/main.ts'),
    desktop: join(root, 'electron/hosts/desktop/main.ts'),
    ...Object.fromEntries(workers.map(([name, file]) => [`${name}.worker`, file])),
  };
  return nodeTarget(input, nodeFolder);
}

/** Built alone, because a sandboxed preload cannot load shared chunks. */
export function preloadTarget() {
  return nodeTarget({ preload: join(root, 'electron/hosts/desktop/preload.ts') }, nodeFolder);
}

export async function rendererTarget() {
  const { default: vue } = await import('@vitejs/plugin-vue');
  return {
    configFile: false,
    root: join(root, 'renderer'),
    base: './',
    logLevel: 'warn',
    plugins: [vue({ features: { optionsAPI: false } })],
    resolve: { alias },
    build: {
      target: 'chrome114',
      outDir: join(root, 'dist', 'renderer'),
      emptyOutDir: true,
      assetsInlineLimit: 0,
      reportCompressedSize: false,
      rolldownOptions: { input: entriesEndingIn('renderer', '.html'), checks: { pluginTimings: false } },
    },
  };
}
