import { expect, test } from 'vitest';
import { portsApi } from '@shared/api/ports';
import { tcpClient, tcpServer } from '../../forwarding/testing/peers';
import { openBench } from '../../hosts/web/testing/web-bench';

function openPorts(data?) {
  const bench = openBench(data);
  return { bench, data: bench.folders.data, ports: bench.client(portsApi) };
}

const portOf = ({ config }) => Number(config.listen.split(':').at(-1));

test('creates, lists, describes and deletes a port server, and announces each step', async () => {
  const { ports } = openPorts();
  const events = [];
  ports.on('added', ({ id }) => events.push(['added', id]));
  ports.on('removed', (id) => events.push(['removed', id]));

  const created = await ports.create({ listen: 'tcp:0', target: 'COM3', params: ':7' });
  expect(await ports.getConfig(created.id)).toEqual({
    listen: `tcp:127.0.0.1:${portOf(created)}`,
    target: 'COM3',
    params: ':7',
    autoConnect: false,
    retryMs: 3000,
    allow: [],
  });
  expect(await ports.list()).toEqual([created]);
  expect(await ports.getCapabilities()).toMatchObject({ listeners: ['tcp', 'udp'], defaultRetryMs: 3000 });
  await ports.delete(created.id);

  expect([await ports.list(), events]).toEqual([
    [],
    [
      ['added', 1],
      ['removed', 1],
    ],
  ]);
  await expect(tcpClient(portOf(created))).rejects.toThrow('ECONNREFUSED');
  await expect(ports.getConfig(created.id)).rejects.toThrow('no longer there');
});

test('brings a port server back at the next start, or says why not', async () => {
  const first = openPorts();
  const created = await first.ports.create({ listen: 'tcp:0', target: 'COM3', allow: ['127.0.0.2'] });
  await first.bench.close();

  const second = openPorts(first.data);
  await expect.poll(() => second.ports.list()).toMatchObject([{ config: created.config }]);
  await second.bench.close();

  await tcpServer(undefined, portOf(created));
  const { notices } = openPorts(first.data).bench;
  await expect
    .poll(() => notices.list[0]?.message)
    .toMatch(/^The port server for COM3 did not start\. Port \d+ .* in use/);
});
