// Debian's servers, each on a free loopback port with a configuration of its own.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { chmodSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { connect, createServer } from 'node:net';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { onTestFinished } from 'vitest';
import { outside } from './outside';
import { until } from './pty';

/** A loopback port on which nothing listens. */
export async function freePort() {
  const server = createServer().listen(0, '127.0.0.1');
  await once(server, 'listening');
  const { port } = server.address();
  await new Promise((resolve) => server.close(resolve));
  return port;
}

const answers = (port) =>
  new Promise((resolve) => {
    const socket = connect(port, '127.0.0.1', () => resolve(Boolean(socket.destroy())));
    socket.on('error', () => resolve(false));
  });

/** `configure` gets a temporary folder and gives the configuration file's text. The server ends with the test. */
async function startServer(program, args, configure, readyPort) {
  const folder = mkdtempSync(join(tmpdir(), 'benchlog-server-'));
  // mosquitto gives up root before it reads its files.
  chmodSync(folder, 0o755);
  const file = join(folder, 'config.yaml');
  writeFileSync(file, configure(folder));
  const child = spawn(program, [...args, file], { stdio: 'ignore' });
  const exited = once(child, 'exit');
  const stop = async () => {
    child.kill('SIGKILL');
    await exited;
    rmSync(folder, { recursive: true, force: true });
  };
  onTestFinished(stop);
  await until(() => answers(readyPort), program);
  return { stop, pid: child.pid };
}

/** Serves the serial port at `path`. `accepter` is `telnet(rfc2217),tcp`, `telnet,tcp` or `tcp`. */
export async function startSer2net(path, accepter = 'telnet(rfc2217),tcp') {
  // Knocking on the real port would take the serial port for a moment, so a second one tells when it is up.
  const [port, readyPort] = await Promise.all([freePort(), freePort()]);
  const configure = () => `
connection: &meter
  accepter: ${accepter},127.0.0.1,${port}
  connector: serialdev,${path},115200n81,local
connection: &ready
  accepter: tcp,127.0.0.1,${readyPort}
  connector: echo
`;
  return { port, ...(await startServer(outside.ser2net, ['-n', '-u', '-c'], configure, readyPort)) };
}

export async function startMosquitto({ port = 0, anonymous = true } = {}) {
  port ||= await freePort();
  const configure = () => `listener ${port} 127.0.0.1\nallow_anonymous ${anonymous}\nmax_queued_messages 0\n`;
  return { port, url: `mqtt://127.0.0.1:${port}`, ...(await startServer(outside.mosquitto, ['-c'], configure, port)) };
}

export async function startInfluxd() {
  const [port, backupPort] = await Promise.all([freePort(), freePort()]);
  const configure = (folder) => `
reporting-disabled = true
reporting-enabled = false
bind-address = "127.0.0.1:${backupPort}"
[meta]
dir = "${folder}/meta"
[data]
dir = "${folder}/data"
wal-dir = "${folder}/wal"
[monitor]
store-enabled = false
[http]
bind-address = "127.0.0.1:${port}"
`;
  await startServer(outside.influxd, ['run', '-config'], configure, port);
  return { url: `http://127.0.0.1:${port}` };
}
