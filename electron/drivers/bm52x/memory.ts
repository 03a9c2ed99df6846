// The BM52x gives out its memory only from the start, block by block, so listing it means reading all of it.
// Sources: as in sessions.ts.
import { createHash } from 'node:crypto';
import { BenchError } from '@shared/errors';
import type { RecordingInfo } from '@shared/memory';
import { bu86xRequest } from '../brymen-lcd/bu86x';
import type { Conversation } from '../driver';
import type { MeterMemory } from '../memory';
import { unlessSilent } from '../silence';
import { BLOCK_BYTES, BLOCK_DATA_BYTES, BM52X } from './codec';
import { memoryBytes, readSessions, type LoggedSession } from './sessions';

const FIRST_BLOCK = 0x88;
const NEXT_BLOCK = 0x89;
const SAME_BLOCK = 0x8a;

const BLOCK_TIMEOUT_MS = 1000;
const ATTEMPTS = 4;
const SAMPLES_PER_CHUNK = 1000;

const dataOf = (packet: Uint8Array): Buffer | undefined =>
  packet.length === BLOCK_BYTES ? Buffer.from(packet.subarray(0, BLOCK_DATA_BYTES)) : undefined;

/** Blocks carry no number. One that is repeated or skipped shifts the sessions' end marks, which are checked. */
async function readBlock(meter: Conversation, command: number, again: number, signal?: AbortSignal): Promise<Buffer> {
  for (let attempt = 0; attempt < ATTEMPTS; attempt++) {
    const request = bu86xRequest(BM52X, attempt === 0 ? command : again);
    const block = await unlessSilent(meter.request(request, dataOf, { timeoutMs: BLOCK_TIMEOUT_MS, signal }));
    if (block) return block;
  }
  throw new BenchError(
    'timeout',
    'The meter does not send its memory. Turn its dial to any function but capacitance, and check the cable.',
  );
}

async function download(meter: Conversation, signal?: AbortSignal): Promise<LoggedSession[]> {
  meter.setBusy('Reading the memory.');
  try {
    const first = await readBlock(meter, FIRST_BLOCK, FIRST_BLOCK, signal);
    const blockCount = Math.ceil(memoryBytes(first) / BLOCK_DATA_BYTES);
    const blocks = [first];
    while (blocks.length < blockCount) blocks.push(await readBlock(meter, NEXT_BLOCK, SAME_BLOCK, signal));
    return readSessions(Buffer.concat(blocks));
  } finally {
    meter.setBusy(undefined);
  }
}

const fingerprintOf = ({ bytes }: LoggedSession): string =>
  createHash('sha256').update(bytes).digest('hex').slice(0, 16);

function describe(session: LoggedSession, place: number): RecordingInfo {
  return {
    index: place + 1,
    // As the meter's Recall mode shows it.
    name: `P.${String(place + 1).padStart(3, '0')}`,
    intervalSeconds: session.intervalMs / 1000,
    durationSeconds: (session.sampleCount * session.intervalMs) / 1000,
    sampleCount: session.sampleCount,
    fingerprint: fingerprintOf(session),
  };
}

export function bm52xMemory(meter: Conversation): MeterMemory {
  let sessions: LoggedSession[] = [];
  const refresh = async (signal?: AbortSignal): Promise<void> => {
    sessions = await meter.exclusively(() => download(meter, signal));
  };
  const find = ({ fingerprint }: RecordingInfo): LoggedSession | undefined =>
    sessions.find((session) => fingerprintOf(session) === fingerprint);
  return {
    async listRecordings(signal) {
      await refresh(signal);
      return sessions.map(describe);
    },
    async *readRecording(recording, skip, signal) {
      if (!find(recording)) await refresh(signal);
      const session = find(recording);
      if (!session) {
        throw new BenchError('not-found', `The meter no longer holds ${recording.name}. List its recordings again.`);
      }
      for (let start = skip; start < session.sampleCount; start += SAMPLES_PER_CHUNK) {
        signal?.throwIfAborted();
        const length = Math.min(SAMPLES_PER_CHUNK, session.sampleCount - start);
        yield Array.from({ length }, (_, offset) => session.sampleAt(start + offset));
      }
    },
  };
}
