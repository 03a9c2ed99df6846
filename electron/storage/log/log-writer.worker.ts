import { parentPort } from 'node:worker_threads';
import { toProblem } from '@shared/errors';
import { LiveLog, type LogProgress } from './live-log';
import { checkTarget } from './target';
import type { WriterReply, WriterRequest } from './writer-thread';

let log: LiveLog | undefined;

function perform(request: WriterRequest): LogProgress {
  if (request.type === 'check') {
    checkTarget(request.target);
    return { name: '', count: 0, sizeBytes: 0, freeBytes: Infinity };
  }
  if (request.type === 'open') log = new LiveLog(request.target);
  if (!log) throw new Error('No log is open.');
  if (request.type === 'write') return log.write(request.batches);
  const progress = log.progress();
  if (request.type === 'close') log.close(request.complete);
  return progress;
}

parentPort?.on('message', (request: WriterRequest) => {
  let reply: WriterReply;
  try {
    reply = { progress: perform(request) };
  } catch (error) {
    reply = { problem: toProblem(error) };
  }
  parentPort?.postMessage(reply);
});
