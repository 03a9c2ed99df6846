import { onTestFinished } from 'vitest';
import { Connection } from '../connection';
import { cycling } from '../emulation/displays';
import { EmulatedLink } from '../emulation/emulated-link';
import { Emulator } from '../emulation/emulator';

export const hex = (text) => Uint8Array.from(Buffer.from(text.replace(/\s/g, ''), 'hex'));

/** The real driver on its emulator, until the test ends. `packets` fills with each packet's measurements. */
export async function connectEmulated(driver, options = {}) {
  const displays = cycling(driver.protocol.emulation.tour);
  const emulator = new Emulator(driver, { displays, intervalMs: 1, ...options });
  const link = new EmulatedLink(emulator);
  const packets = [];
  const traffic = { in: [], out: [] };
  const connection = new Connection(driver, link, {
    measurements: (measurements) => packets.push(measurements),
    traffic: (direction, bytes) => traffic[direction].push(bytes),
  });
  onTestFinished(async () => {
    await connection.close();
    emulator.stop();
  });
  await connection.start();
  return { emulator, link, connection, packets, traffic };
}
