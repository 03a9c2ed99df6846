import { join } from 'node:path';

/** dist/node, filled in by the build. */
declare const BUNDLE_FOLDER: string;

/** A path relative to the built programs, such as `preload.cjs` or `../renderer`. */
export function bundlePath(...parts: string[]): string {
  return join(BUNDLE_FOLDER, ...parts);
}

/** The build turns every `NAME.worker.ts` under electron/ into a program of its own. */
export function workerPath(name: string): string {
  return bundlePath(`${name}.worker.cjs`);
}
