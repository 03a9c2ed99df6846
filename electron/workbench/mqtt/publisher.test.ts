import { hostname } from 'node:os';
import { connectAsync } from 'mqtt';
import { describe, expect, onTestFinished, test } from 'vitest';
import { fromCounts, toReading } from '@shared/reading';
import { outside } from '../../../e2e/testing/outside';
import { freePort, startMosquitto } from '../../../e2e/testing/servers';
import { forward } from '../../forwarding/testing/peers';
import { parseBroker } from './broker';
import { Publisher } from './publisher';

const range = (from, to) => Array.from({ length: to - from }, (_, index) => from + index);
const volts = (from, to, name = 'UT61E') =>
  range(from, to).map((count) => toReading(fromCounts(count, { unit: 'V', flags: ['dc'] }), count, 'id', name));

function publisherTo(url, limits = {}) {
  const all = { bufferedReadings: 1000, retryMs: 20, closingStallMs: 0, ...limits };
  const publisher = new Publisher(parseBroker({ url }), () => {}, all);
  onTestFinished(() => publisher.close());
  return publisher;
}

async function subscribe(url, filter) {
  const client = await connectAsync(url, { reconnectPeriod: 0 });
  onTestFinished(() => client.endAsync(true));
  const messages = [];
  client.on('error', () => {}).on('message', (topic, payload) => messages.push([topic, String(payload)]));
  await client.subscribeAsync(filter, { qos: 1 });
  return { messages, values: () => messages.map(([, payload]) => JSON.parse(payload).value) };
}

/** A way to the broker that the test can open and cut, while the subscriber stays connected. */
const openRoute = async (port, brokerPort) => (await forward(`tcp:${brokerPort}`, { listen: `tcp:${port}` })).server;

test('reads a broker from its address', () => {
  expect(parseBroker({ url: 'mqtts://ada:p%40ss@[::1]/lab/bench 1/' })).toEqual({
    protocol: 'mqtts',
    host: '::1',
    port: 8883,
    username: 'ada',
    password: 'p@ss',
    name: 'mqtts://[::1]:8883',
    topic: 'lab/bench 1',
  });
  expect(parseBroker({ url: 'pi' })).toMatchObject({ name: 'mqtt://pi:1883', topic: `benchlog/${hostname()}` });
});

test.each(['', 'http://pi', 'mqtt://', 'mqtt://pi/a/+', 'mqtt://pi/a/#', 'mqtt://pi/$SYS', 'mqtt://pi:99999'])(
  'refuses the address "%s"',
  (url) => expect(() => parseBroker({ url })).toThrow("The broker's address is not understood."),
);

describe.skipIf(!outside.mosquitto)('with mosquitto', () => {
  test('publishes each reading as JSON, under a topic that a name cannot break, between online and offline', async () => {
    const { url } = await startMosquitto();
    const { messages } = await subscribe(url, 'lab/#');
    const publisher = publisherTo(`${url}/lab`, { closingStallMs: 20_000 });

    publisher.publish(volts(5, 6, 'In/out +#1'));
    await publisher.close();

    await expect
      .poll(() => messages.map(([topic]) => topic))
      .toEqual(['lab/status', 'lab/In_out __1/main', 'lab/status']);
    expect([messages[0][1], messages[2][1]]).toEqual(['online', 'offline']);
    expect(JSON.parse(messages[1][1])).toMatchObject({ instrument: 'In/out +#1', value: 5, unit: 'V', display: '5 V' });
    expect(publisher.status).toMatchObject({ published: 1, waiting: 0, dropped: 0 });
  });

  test('sends again what a broker that died had not acknowledged', async () => {
    const [first, second, port] = [await startMosquitto(), await startMosquitto(), await freePort()];
    const { values } = await subscribe(second.url, 'lab/UT61E/main');
    const route = await openRoute(port, first.port);
    const publisher = publisherTo(`mqtt://127.0.0.1:${port}/lab`);
    await expect.poll(() => publisher.status.state).toBe('connected');

    process.kill(first.pid, 'SIGSTOP');
    publisher.publish(volts(0, 300));
    await first.stop();
    await route.close();
    await expect.poll(() => publisher.status).toMatchObject({ state: 'retrying', waiting: 300 });
    publisher.publish(volts(300, 500));
    await openRoute(port, second.port);

    await expect.poll(values).toEqual(range(0, 500));
    await expect.poll(() => publisher.status).toMatchObject({ published: 500, waiting: 0, problem: undefined });
  });

  test('keeps the newest readings through a long outage, and counts the rest', async () => {
    const [broker, port] = [await startMosquitto(), await freePort()];
    const { values } = await subscribe(broker.url, 'lab/UT61E/main');
    const publisher = publisherTo(`mqtt://127.0.0.1:${port}/lab`, { bufferedReadings: 150 });

    publisher.publish(volts(0, 400));
    await expect
      .poll(() => publisher.status.problem?.message)
      .toBe(`The broker mqtt://127.0.0.1:${port} refused the connection. Check that it runs.`);
    expect(publisher.status).toMatchObject({ waiting: 150, dropped: 250 });
    await openRoute(port, broker.port);

    await expect.poll(values).toEqual(range(250, 400));
  });

  test('says that the login was refused, without showing the password', async () => {
    const { port } = await startMosquitto({ anonymous: false });
    const publisher = publisherTo(`mqtt://ada:secret@127.0.0.1:${port}`);
    await expect.poll(() => publisher.status.problem?.message).toContain('refused the login');
    expect(JSON.stringify(publisher.status)).not.toContain('secret');
  });
});
