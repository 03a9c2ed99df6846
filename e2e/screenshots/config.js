import { defineConfig } from '@playwright/test';

export default defineConfig({
  testMatch: 'pictures.ts',
  timeout: 240_000,
  expect: { timeout: 20_000 },
  reporter: 'list',
  outputDir: '../../test-results',
});
