import { statSync } from 'node:fs';

/** udev needs a moment to learn a new device's ids and set its rights. */
const UDEV_SETTLE_MS = 3000;

/** Stays the same while no cable has come or gone. Only Linux tells; elsewhere it always differs. */
export function deviceStamp(): string {
  const changedAtMs = process.platform === 'linux' ? statSync('/dev').mtimeMs : Date.now();
  return Math.abs(Date.now() - changedAtMs) < UDEV_SETTLE_MS
    ? `changing ${performance.now()}`
    : `settled ${changedAtMs}`;
}
