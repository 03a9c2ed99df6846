import { expect, test } from 'vitest';
import { mqttApi } from '@shared/api/mqtt';
import { freePort } from '../../../e2e/testing/servers';
import { openBench } from '../../hosts/web/testing/web-bench';

test('a broker is kept between starts until it is stopped, and a temporary one does not displace it', async () => {
  const url = `mqtt://127.0.0.1:${await freePort()}`;
  let bench = openBench();
  const restart = async () => {
    await bench.close();
    bench = openBench(bench.folders.data);
    return bench.client(mqttApi).status();
  };

  await bench.client(mqttApi).start({ url: `${url}/kept` });
  await expect(bench.client(mqttApi).start({ url: `${url}/#` })).rejects.toThrow('not understood');
  expect(await bench.client(mqttApi).start({ url: `${url}/once`, temporary: true })).toMatchObject({ topic: 'once' });
  await bench.client(mqttApi).stop();
  expect(await restart()).toMatchObject({ topic: 'kept' });

  await bench.client(mqttApi).stop();
  expect(await restart()).toBeNull();
});
