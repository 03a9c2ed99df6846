import { execFileSync } from 'node:child_process';
import { randomBytes } from 'node:crypto';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { describe, expect, onTestFinished, test } from 'vitest';
import { outside } from '../../e2e/testing/outside';
import { openPty } from '../../e2e/testing/pty';
import { freePort } from '../../e2e/testing/servers';
import { collect, digest, forward, tcpClient, tcpServer, udpPeer } from './testing/peers';

const TEN_MB = 10 * 1024 * 1024;

const echoServer = (port?) => tcpServer(({ socket }) => socket.pipe(socket), port);

async function expectEcho({ socket, heard }, text) {
  socket.write(text);
  await expect.poll(heard.text).toBe(text);
}

describe.skipIf(!outside.socat)('to a serial port', () => {
  async function meter(link?) {
    const pty = await openPty(link);
    onTestFinished(() => pty.close());
    return { ...pty, heard: collect(pty.onData) };
  }

  test('forwards 10 MB of random bytes both ways at once', async () => {
    const pty = await meter();
    const { server, port } = await forward(pty.path);
    const [up, down] = [randomBytes(TEN_MB), randomBytes(TEN_MB)];
    const client = await tcpClient(port);
    await expect.poll(() => server.status.target).toBe('open');

    client.socket.write(up);
    pty.write(down);

    await expect.poll(() => [pty.heard.length, client.heard.length], { timeout: 55_000 }).toEqual([TEN_MB, TEN_MB]);
    expect([digest(pty.heard.bytes()), digest(client.heard.bytes())]).toEqual([digest(up), digest(down)]);
    expect(server.status).toMatchObject({ bytesToTarget: TEN_MB, bytesFromTarget: TEN_MB, droppedBytes: 0, errors: 0 });
  });

  test('opens the port with its parameters for a client, and gives it back afterwards', async () => {
    const pty = await meter();
    const { server, port } = await forward(pty.path, { params: '2400:::2:S' });
    expect(server.status.target).toBe('idle');

    const { socket } = await tcpClient(port);
    await expect
      .poll(() => server.status)
      .toMatchObject({ target: 'open', clients: [`127.0.0.1:${socket.localPort}`] });
    const settings = execFileSync('stty', ['-a', '-F', pty.path], { encoding: 'utf8' }).split(/\s+/);
    expect(settings).toEqual(expect.arrayContaining(['2400', 'cstopb', 'ixon', 'ixoff']));

    socket.destroy();
    await expect.poll(() => server.status).toMatchObject({ target: 'idle', clients: [], errors: 0 });
  });

  test('turns a second client away, but takes one that reconnects at once', async () => {
    const pty = await meter();
    const { server, port } = await forward(pty.path);
    const first = await tcpClient(port);
    const second = await tcpClient(port);
    second.socket.write('intruder');
    await second.closed;
    expect(server.status.lastProblem.message).toContain(`is in use by 127.0.0.1:${first.socket.localPort}.`);

    first.socket.end('first ');
    (await tcpClient(port)).socket.write('again');
    await expect.poll(pty.heard.text).toBe('first again');
  });

  test('answers a client that has finished sending', async () => {
    const pty = await meter();
    pty.onData(() => pty.write('ACME,1\n'));
    const client = await tcpClient((await forward(pty.path)).port);
    client.socket.end('*IDN?\n');
    await client.closed;
    expect(client.heard.text()).toBe('ACME,1\n');
  });

  test('with auto-connect, waits for the cable, drops the client when it is unplugged, and recovers', async () => {
    const link = join(tmpdir(), `benchlog-forward-${process.pid}`);
    const { server, port } = await forward(link, { autoConnect: true, retryMs: 20 });
    expect(server.status).toMatchObject({ target: 'retrying', lastProblem: { code: 'not-found' } });

    for (const word of ['one', 'two']) {
      const pty = await meter(link);
      await expect.poll(() => server.status.target).toBe('open');
      const client = await tcpClient(port);
      client.socket.write(word);
      await expect.poll(pty.heard.text).toBe(word);
      await pty.close();
      await client.closed;
      await expect.poll(() => server.status.target).toBe('retrying');
    }
  });
});

describe('to a TCP port', () => {
  test('delivers all of 10 MB that a side sent just before it closed', async () => {
    const bytes = randomBytes(TEN_MB);
    const source = await tcpServer(({ socket }) => socket.end(bytes));
    const reader = await tcpClient((await forward(`tcp:${source.port}`)).port);
    const sink = await tcpServer();
    (await tcpClient((await forward(`tcp-raw/127.0.0.1/${sink.port}`)).port)).socket.end(bytes);

    await reader.closed;
    await expect.poll(() => sink.peers[0]?.socket.destroyed).toBe(true);
    expect([digest(reader.heard.bytes()), digest(sink.peers[0].heard.bytes())]).toEqual([digest(bytes), digest(bytes)]);
  });

  test('a stalled client holds back its own target and no other client', async () => {
    const flood = Buffer.alloc(6 * TEN_MB);
    const target = await tcpServer(({ socket }) =>
      socket.once('data', (word) => socket.write(String(word) === 'flood' ? flood : word)),
    );
    const { server, port } = await forward(`tcp:${target.port}`);
    const stalled = await tcpClient(port);
    stalled.socket.pause().write('flood');
    let before = 0;
    const hasStopped = () => before > 0 && before === server.status.bytesFromTarget;
    await expect.poll(() => hasStopped() || void (before = server.status.bytesFromTarget)).toBe(true);

    await expectEcho(await tcpClient(port), 'hello');
    expect(target.peers[0].socket.writableLength).toBeGreaterThan(0);

    stalled.socket.resume();
    await expect.poll(() => stalled.heard.length).toBe(flood.length);
  });

  test('says that the target refused, and serves the next client once it is there', async () => {
    const targetPort = await freePort();
    const { server, port } = await forward(`tcp:${targetPort}`);
    await (
      await tcpClient(port)
    ).closed;
    expect(server.status.lastProblem.message).toContain(`127.0.0.1 refused the connection to port ${targetPort}.`);

    await echoServer(targetPort);
    await expectEcho(await tcpClient(port), 'hello');
  });

  test('with auto-connect, takes one client and gives it nothing from before its time', async () => {
    const target = await echoServer();
    const { server, port } = await forward(`tcp:${target.port}`, { autoConnect: true });
    expect(server.status).toMatchObject({ target: 'open', config: { retryMs: 3000 } });
    await expect.poll(() => target.peers.length).toBe(1);
    await new Promise((resolve) => target.peers[0].socket.write('stale', resolve));
    await expectEcho(await tcpClient(target.port), 'a round trip later');

    await expectEcho(await tcpClient(port), 'fresh');
    await (
      await tcpClient(port)
    ).closed;
    expect(server.status.lastProblem.code).toBe('busy');
  });
});

describe('over UDP', () => {
  test('always auto-connects, and answers whoever sent last', async () => {
    const { server, port } = await forward(`tcp:${(await echoServer()).port}`, { listen: 'udp:0' });
    expect(server.status).toMatchObject({ target: 'open', config: { autoConnect: true } });
    const peers = [await udpPeer(), await udpPeer()];
    for (const [index, peer] of peers.entries()) {
      peer.send(`from ${index}`, port);
      await expect.poll(peer.heard.text).toBe(`from ${index}`);
    }
    expect(server.status).toMatchObject({ clients: [`127.0.0.1:${peers[1].port}`], errors: 0 });
  });

  test('keeps a datagram whole, and cuts a stream to fit a frame', async () => {
    const target = await udpPeer();
    target.socket.on('message', (bytes, from) => target.send(bytes, from.port));
    const peer = await udpPeer();
    peer.send(Buffer.alloc(5000), (await forward(`udp:${target.port}`, { listen: 'udp:0' })).port);
    await expect.poll(() => peer.heard.chunks.map(({ length }) => length)).toEqual([5000]);

    await expectEcho(await tcpClient((await forward(`udp:${target.port}`)).port), 'x'.repeat(3000));
    expect(target.heard.chunks.map(({ length }) => length)).toEqual([5000, 1400, 1400, 200]);
  });
});

describe('guards', () => {
  test('listens on loopback unless told otherwise, and says who can use it', async () => {
    const { server, port } = await forward('COM3');
    expect(server.status).toMatchObject({
      config: { listen: `tcp:127.0.0.1:${port}` },
      isExposed: false,
      exposure: 'Only programs on this computer can read from and write to COM3, with no password or encryption.',
    });
  });

  test('serves only the allowed addresses over TCP, and opens nothing for the others', async () => {
    const target = await echoServer();
    const { server, port } = await forward(`tcp:${target.port}`, { allow: ['127.0.0.2', '127.0.0.8/30'] });
    await (
      await tcpClient(port, '127.0.0.3')
    ).closed;
    expect(server.status.lastProblem.message).toBe('127.0.0.3 was turned away: it is not among the allowed addresses.');
    expect(target.peers).toEqual([]);

    await expectEcho(await tcpClient(port, '127.0.0.2'), 'listed');
    await expectEcho(await tcpClient(port, '127.0.0.9'), 'in the network');
  });

  test('serves only the allowed addresses over UDP', async () => {
    const target = await echoServer();
    const { server, port } = await forward(`tcp:${target.port}`, { listen: 'udp:0', allow: ['127.0.0.2'] });
    const [stranger, friend] = [await udpPeer('127.0.0.3'), await udpPeer('127.0.0.2')];
    stranger.send('stranger', port);
    friend.send('friend', port);
    await expect.poll(friend.heard.text).toBe('friend');
    expect([target.peers[0].heard.text(), server.status.errors]).toEqual(['friend', 1]);
  });

  test.each(['tcp', 'udp'])('says that a %s port is in use', async (protocol) => {
    const { port } = await (protocol === 'tcp' ? tcpServer() : udpPeer());
    await expect(forward('COM3', { listen: `${protocol}:${port}` })).rejects.toThrow(
      `Port ${port} on 127.0.0.1 is in use. Close the program that has it, or choose another.`,
    );
  });

  test('forwards no file', async () => {
    await expect(forward('file/readings.bin')).rejects.toThrow('A file cannot be forwarded.');
  });
});
