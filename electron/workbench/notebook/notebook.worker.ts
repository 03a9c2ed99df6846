import { parentPort, workerData } from 'node:worker_threads';
import { toProblem } from '@shared/errors';
import { Notebook } from '../../storage/notebook/notebook';
import type { Answer, Order } from './notebook-thread';
import { operations } from './operations';

let notebook: Notebook | undefined;

function perform({ name, input }: Order): unknown {
  if (name === 'close') return notebook?.close();
  const operation = operations[name] as (notebook: Notebook, ...input: unknown[]) => unknown;
  return operation((notebook ??= new Notebook(workerData)), ...input);
}

parentPort?.on('message', async (order: Order) => {
  let answer: Answer;
  try {
    answer = { number: order.number, result: await perform(order) };
  } catch (error) {
    answer = { number: order.number, problem: toProblem(error) };
  }
  parentPort?.postMessage(answer);
});
