import { setImmediate } from 'node:timers/promises';
import type { Client } from '@shared/api/contract';
import type { memoryApi } from '@shared/api/memory';

const PAGE_ROWS = 500;

/** A meter's saved measurements as pages of JSON, which pass to a thread at no cost. Meters are read in between. */
export async function readSaved(memory: Client<typeof memoryApi>, instrumentId: string): Promise<string[]> {
  const total = await memory.readSaved(instrumentId);
  const pagesJson = [];
  for (let first = 0; first < total; first += PAGE_ROWS) {
    pagesJson.push(JSON.stringify(await memory.savedRows({ instrumentId, first, count: PAGE_ROWS })));
    await setImmediate();
  }
  return pagesJson;
}
