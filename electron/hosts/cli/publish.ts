import { BenchError } from '@shared/errors';
import { parseBroker } from '../../workbench/mqtt/broker';
import { Publisher } from '../../workbench/mqtt/publisher';
import type { Workbench } from '../../workbench/workbench';
import { report } from './report';

/** Publishes the bench's readings, for this run only. Gives the function that finishes, which fails if any are missing. */
export function publish({ feed }: Workbench, url: string): () => Promise<void> {
  // Other users of the computer can read a command line, but not its environment.
  const broker = parseBroker({ url, password: process.env.BENCHLOG_MQTT_PASSWORD });
  let told = '';
  const publisher = new Publisher(broker, () => {
    const { state, problem, dropped } = publisher.status;
    if (state === 'connecting') return;
    const waiting = dropped > 0 ? 'The buffer is full, so the oldest readings are given up.' : 'Readings wait for it.';
    const news = problem ? `${problem.message} ${waiting}` : `Publishing to ${broker.name} under ${broker.topic}/.`;
    if (news !== told) report(news, problem ? 'error' : 'status');
    told = news;
  });
  const unsubscribe = feed.subscribe({ readings: (batch) => publisher.publish(batch) });

  return async () => {
    unsubscribe();
    await publisher.close();
    const { published, waiting, dropped, problem } = publisher.status;
    const missing = waiting + dropped;
    if (missing === 0) return;
    const cause = problem?.message ?? `The broker ${broker.name} was away or too slow. Check it and the network.`;
    throw new BenchError('unavailable', `${missing} of ${missing + published} readings were not published. ${cause}`);
  };
}
