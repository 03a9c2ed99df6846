import { defineConfig } from 'vitest/config';
import { alias, nodeFolder } from './build/targets.js';

export default defineConfig({
  resolve: { alias },
  define: { BUNDLE_FOLDER: JSON.stringify(nodeFolder) },
  test: {
    include: ['{electron,shared,renderer,e2e}/**/*.test.ts'],
    globalSetup: 'e2e/testing/announce-skips.ts',
    setupFiles: 'e2e/testing/each-test.ts',
    testTimeout: 60_000,
    hookTimeout: 60_000,
    expect: { requireAssertions: true, poll: { timeout: 20_000 } },
  },
});
