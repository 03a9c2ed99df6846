import { mqttApi, type MqttStatus } from '@shared/api/mqtt';
import { BenchError } from '@shared/errors';
import type { Workbench } from '../../workbench/workbench';
import { report } from './report';

function news({ state, problem, broker, topic }: MqttStatus): string | undefined {
  if (problem) return `${problem.message} Readings wait for it.`;
  return state === 'connected' ? `Publishing to ${broker} under ${topic}/.` : undefined;
}

/** Publishes the bench's readings for this run. Gives the function that finishes, which fails if any are missing. */
export async function publish(bench: Workbench, url: string): Promise<() => Promise<void>> {
  const mqtt = bench.client(mqttApi);
  let told: string | undefined;
  mqtt.on('changed', (status) => {
    const now = status ? news(status) : undefined;
    if (now && now !== told) report(now, status?.problem ? 'error' : 'status');
    told = now;
  });
  // Other users of the computer can read a command line, but not its environment.
  await mqtt.start({ url, password: process.env.BENCHLOG_MQTT_PASSWORD, temporary: true });

  return async () => {
    const status = await mqtt.stop();
    const missing = status ? status.waiting + status.dropped : 0;
    if (!status || missing === 0) return;
    const cause = status.problem?.message ?? `The broker ${status.broker} was away or too slow. Check the network.`;
    const total = missing + status.published;
    throw new BenchError('unavailable', `${missing} of ${total} readings were not published. ${cause}`);
  };
}
