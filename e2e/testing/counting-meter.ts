import { once } from 'node:events';
import { createServer } from 'node:net';
import { until } from './pty';

export const COUNT_MODULUS = 20_000;

/** A UT61E's packet that shows `counts` × 0.1 mV. */
export const countingPacket = (counts) => `0${String(counts % COUNT_MODULUS).padStart(5, '0')};000:0\r\n`;
export const countsOf = (reading) => Math.round(reading.value * 1e4);

/** A UT61E on a loopback port. Its display counts up from 0, so a lost or doubled reading shows. */
export async function startCountingMeter() {
  const clients = [];
  const server = createServer((client) => clients.push(client.setNoDelay().on('error', () => {})));
  await once(server.listen(0, '127.0.0.1'), 'listening');
  const connected = () => until(() => clients.at(-1), 'Benchlog to connect');
  let timer;
  const meter = {
    conn: `tcp-raw/127.0.0.1/${server.address().port}`,
    sent: 0,
    get connectionCount() {
      return clients.length;
    },
    /** Waits for Benchlog to connect, and for the system to take the bytes. */
    async send(count) {
      const client = await connected();
      const packets = Array.from({ length: count }, () => countingPacket(meter.sent++)).join('');
      await new Promise((resolve) => client.write(packets, resolve));
    },
    /** Keeps up the rate even when timers are late. */
    async stream(perSecond) {
      await connected();
      const [startedMs, before] = [performance.now(), meter.sent];
      const due = () => before + Math.floor(((performance.now() - startedMs) * perSecond) / 1000) - meter.sent;
      timer = setInterval(() => void meter.send(due()), 10);
    },
    pause: () => clearInterval(timer),
    close() {
      meter.pause();
      for (const client of clients) client.destroy();
      server.close();
    },
  };
  return meter;
}
