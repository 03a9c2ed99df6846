import { MessageChannel } from 'node:worker_threads';

/** Smaller buffers may be slices of Node's shared pool. */
const LEAST_BYTES = 2 ** 16;

const closedPort = new MessageChannel().port1;
closedPort.close();

/**
 * Frees the memory behind a stream's chunk, if it is the last chunk in it. The garbage collector would wait for tens of
 * megabytes, and getting fresh pages from the system takes three times as long as unpacking into them.
 */
export function release({ buffer, byteOffset, length }: Uint8Array): void {
  const isUsedUp = byteOffset + length === buffer.byteLength;
  // What is transferred to a closed port is dropped.
  if (isUsedUp && buffer.byteLength >= LEAST_BYTES) closedPort.postMessage(null, [buffer as ArrayBuffer]);
}
