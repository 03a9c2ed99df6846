import { outside } from './outside';

/** Names what is missing. With BENCHLOG_NO_SKIPS set, that is a failure. */
export default function announceSkips() {
  const missing = Object.keys(outside).filter((name) => !outside[name]);
  if (missing.length === 0) return;
  if (process.env.BENCHLOG_NO_SKIPS) throw new Error(`Tests would be skipped for want of: ${missing.join(', ')}.`);
  console.warn(`Skipping the tests that need: ${missing.join(', ')}. See e2e/testing/outside.ts.`);
}
