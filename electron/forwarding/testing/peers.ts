import { createHash } from 'node:crypto';
import { createSocket } from 'node:dgram';
import { once } from 'node:events';
import { connect, createServer } from 'node:net';
import { onTestFinished } from 'vitest';
import { parseEndpoint } from '../endpoint';
import { PortServer } from '../port-server';

export const digest = (bytes) => createHash('sha256').update(bytes).digest('hex');

/** Gathers what `subscribe` delivers. */
export function collect(subscribe) {
  const chunks = [];
  const heard = {
    chunks,
    length: 0,
    bytes: () => Buffer.concat(chunks),
    text: () => heard.bytes().toString('latin1'),
  };
  subscribe((chunk) => {
    chunks.push(chunk);
    heard.length += chunk.length;
  });
  return heard;
}

function watch(socket) {
  socket.on('error', () => {});
  onTestFinished(() => void socket.destroy());
  const closed = new Promise((resolve) => socket.once('close', resolve));
  return { socket, closed, heard: collect((listener) => socket.on('data', listener)) };
}

export async function tcpClient(port, localAddress = '127.0.0.1') {
  const peer = watch(connect({ host: '127.0.0.1', port, localAddress }));
  await once(peer.socket, 'connect');
  return peer;
}

export async function tcpServer(onPeer = (_peer) => {}, port = 0) {
  const peers = [];
  const server = createServer((socket) => {
    peers.push(watch(socket));
    onPeer(peers.at(-1));
  });
  await once(server.listen(port, '127.0.0.1'), 'listening');
  onTestFinished(() => void server.close());
  return { peers, port: server.address().port };
}

export async function udpPeer(address = '127.0.0.1') {
  const socket = createSocket('udp4');
  await new Promise((resolve) => socket.bind(0, address, resolve));
  onTestFinished(() => void socket.close());
  return {
    socket,
    port: socket.address().port,
    heard: collect((listener) => socket.on('message', listener)),
    send: (bytes, port) => socket.send(bytes, port, '127.0.0.1'),
  };
}

/** A port server on a free loopback port, until the test ends. */
export async function forward(target, config = {}) {
  const server = new PortServer(1, { listen: 'tcp:0', target, ...config });
  await server.start();
  onTestFinished(() => server.close());
  return { server, port: parseEndpoint(server.status.config.listen).port };
}
