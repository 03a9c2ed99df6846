import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { expect, onTestFinished, test } from 'vitest';
import { outside } from '../../e2e/testing/outside';
import { forward, tcpClient, tcpServer } from './testing/peers';
import { unansweredIn } from './vanished';

test('finds the connections that were resent to five times, with addresses as Node spells them', () => {
  const table = `
  sl  local_address rem_address   st tx_queue rx_queue tr tm->when retrnsmt   uid
   0: 0201A8C0:13A1 0701A8C0:C350 01 0000000E:00000000 01:00000273 0000000A  1000
   1: 0201A8C0:13A1 0801A8C0:C350 01 0000000E:00000000 01:00000073 00000004  1000
   2: 0000000000000000FFFF00000201A8C0:13A1 0000000000000000FFFF00000701A8C0:C350 01 0:0 01:0 00000005  1000
   3: B80D0120000000000000000001000000:13A1 B80D0120000000000000000002000000:C350 01 0:0 01:0 00000005  1000`;
  expect(unansweredIn(table)).toEqual([
    '192.168.1.2 5025 192.168.1.7 50000',
    '::ffff:192.168.1.2 5025 ::ffff:192.168.1.7 50000',
    '2001:db8::1 5025 2001:db8::2 50000',
  ]);
});

/** Connects, and then has the system discard all that arrives for its socket, as if its cable had been pulled. */
const DEAF_CLIENT = `
import ctypes, socket, struct, sys
peer = socket.create_connection(('127.0.0.1', int(sys.argv[1])))
discard = ctypes.create_string_buffer(struct.pack('HBBI', 6, 0, 0, 0))
SO_ATTACH_FILTER = 26
peer.setsockopt(socket.SOL_SOCKET, SO_ATTACH_FILTER, struct.pack('HP', 1, ctypes.addressof(discard)))
print('deaf', flush=True)
sys.stdin.read()`;

const python = process.platform === 'linux' && outside.python;

test.skipIf(!python)('a client that vanished while the meter was sending gives its place to the next', async () => {
  const meter = await tcpServer();
  const { server, port } = await forward(`tcp:${meter.port}`, { autoConnect: true });
  const deaf = spawn(python, ['-c', DEAF_CLIENT, String(port)]);
  onTestFinished(() => void deaf.kill());
  await once(deaf.stdout, 'data');
  await expect.poll(() => server.status.clients).toHaveLength(1);
  const sending = setInterval(() => meter.peers[0].socket.write('x'), 50);
  onTestFinished(() => clearInterval(sending));

  const isServed = async () => {
    const { socket, closed } = await tcpClient(port);
    return Promise.race([once(socket, 'data').then(() => true), closed.then(() => false)]);
  };
  await expect.poll(isServed, { timeout: 40_000 }).toBe(true);
});
