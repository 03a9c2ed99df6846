import { spawn } from 'node:child_process';
import { symlinkSync, rmSync } from 'node:fs';
import { createServer, type Socket } from 'node:net';
import { createInterface } from 'node:readline';
import type { Writable } from 'node:stream';
import { BenchError } from '@shared/errors';
import type { Emulator } from '../../drivers/emulation/emulator';
import { explainFileError } from '../../runtime/files';
import { listen } from '../../runtime/listen';

export interface EmulatorSocket {
  conn: string;
  close(): void;
}

/** A meter talks on when nobody listens, and what it says is then lost. */
const BACKLOG_BYTES = 1 << 20;

function talkInto(stream: Writable): (bytes: Uint8Array) => void {
  stream.on('error', () => {});
  return (bytes) => stream.writableLength < BACKLOG_BYTES && stream.write(bytes);
}

/** One client at a time, as on a cable; a new one replaces the last. */
export async function plugIntoTcp(emulator: Emulator, wantedPort: number): Promise<EmulatorSocket> {
  let client: Socket | undefined;
  const server = createServer({ noDelay: true }, (socket) => {
    client?.destroy();
    client = socket;
    emulator.output = talkInto(socket);
    socket.on('data', (bytes) => emulator.receive(bytes));
    socket.on('close', () => client === socket && (emulator.output = undefined));
  });
  const port = await listen(server, '127.0.0.1', wantedPort);
  return {
    conn: `tcp-raw/127.0.0.1/${port}`,
    close() {
      client?.destroy();
      server.close();
    },
  };
}

/** Node cannot make a pty, so socat does. Undefined where there is no socat. */
export async function plugIntoPty(emulator: Emulator, link?: string): Promise<EmulatorSocket | undefined> {
  const socat = spawn('socat', ['-d', '-d', 'pty,rawer', 'stdio']);
  const path = await new Promise<string | undefined>((resolve) => {
    socat.on('error', () => resolve(undefined)).on('exit', () => resolve(undefined));
    createInterface({ input: socat.stderr }).on('line', (line) => {
      const found = /PTY is (\S+)/.exec(line)?.[1];
      if (found) resolve(found);
    });
  });
  if (!path && link) throw new BenchError('unavailable', 'A pty needs the program socat. Install it, or use --tcp.');
  if (!path) return undefined;
  try {
    if (link) symlinkSync(path, link);
  } catch (error) {
    socat.kill();
    throw explainFileError(error, link ?? path);
  }
  emulator.output = talkInto(socat.stdin);
  socat.stdout.on('data', (bytes: Buffer) => emulator.receive(bytes));
  return {
    conn: link ?? path,
    close() {
      socat.kill();
      if (link) rmSync(link, { force: true });
    },
  };
}
