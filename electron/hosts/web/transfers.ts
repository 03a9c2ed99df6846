import { randomUUID } from 'node:crypto';
import { createReadStream, createWriteStream } from 'node:fs';
import { mkdir, mkdtemp, rm, stat } from 'node:fs/promises';
import type { IncomingMessage, ServerResponse } from 'node:http';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { pipeline } from 'node:stream/promises';
import { BenchError } from '@shared/errors';

const UPLOAD_LIMIT_BYTES = 4 * 2 ** 30;
/** With these two, clients cannot fill the disk by asking again and again. */
const MOST_AT_ONCE = 8;
const MOST_KEPT = 8;
const STALL_MS = 60_000;

interface Held {
  path: string;
  name: string;
}

const discard = (path: string): Promise<void> => rm(dirname(path), { recursive: true, force: true }).catch(() => {});

/** Files on their way to or from a browser. They are known by random ids, so a client never names a path. */
export class Transfers {
  private readonly downloads = new Map<string, Held>();
  private readonly uploads = new Map<string, Held>();
  private folder: Promise<string> | undefined;
  private underWay = 0;

  /** Gives the id under which the file can be fetched, once. */
  offer(name: string, write: (path: string) => Promise<void>): Promise<string> {
    return this.hold(this.downloads, name, write);
  }

  async send(id: string, response: ServerResponse): Promise<void> {
    const download = this.downloads.get(id);
    if (!download) throw new BenchError('not-found', 'That download is gone. Export it again.');
    this.downloads.delete(id);
    this.underWay++;
    try {
      const name = encodeURIComponent(Buffer.from(download.name).toString()).replaceAll("'", '%27');
      response.setTimeout(STALL_MS).writeHead(200, {
        'Content-Type': 'application/octet-stream',
        'Content-Length': (await stat(download.path)).size,
        'Content-Disposition': `attachment; filename*=UTF-8''${name}`,
      });
      await pipeline(createReadStream(download.path), response);
    } finally {
      this.underWay--;
      await discard(download.path);
    }
  }

  /** Gives the handle that `pathOf` takes. */
  async receive(name: string, request: IncomingMessage): Promise<string> {
    if (!(Number(request.headers['content-length']) <= UPLOAD_LIMIT_BYTES)) {
      throw new BenchError(
        'too-large',
        'Files above 4 GB cannot be sent from a browser. Open it on the computer at the bench.',
      );
    }
    return this.hold(this.uploads, name, (path) => pipeline(request.setTimeout(STALL_MS), createWriteStream(path)));
  }

  pathOf(handle: string): string {
    const upload = this.uploads.get(handle);
    if (!upload) throw new BenchError('not-found', 'That file is no longer there. Open it again.');
    return upload.path;
  }

  async close(): Promise<void> {
    if (this.folder) await rm(await this.folder, { recursive: true, force: true, maxRetries: 3 });
  }

  private async hold(files: Map<string, Held>, name: string, write: (path: string) => Promise<void>): Promise<string> {
    if (this.underWay >= MOST_AT_ONCE) {
      throw new BenchError('busy', `${MOST_AT_ONCE} files are being transferred. Try again when one is done.`);
    }
    const id = randomUUID();
    let path: string | undefined;
    this.underWay++;
    try {
      const folder = join(await (this.folder ??= mkdtemp(join(tmpdir(), 'benchlog-'))), id);
      path = join(folder, name.slice(-80).replace(/[^\p{L}\p{N} ._()-]|^\.+/gu, '_') || 'file');
      await mkdir(folder, { recursive: true, mode: 0o700 });
      await write(path);
    } catch (error) {
      if (path) await discard(path);
      throw error;
    } finally {
      this.underWay--;
    }
    files.set(id, { path, name });
    for (const [oldId, old] of [...files].slice(0, -MOST_KEPT)) {
      files.delete(oldId);
      await discard(old.path);
    }
    return id;
  }
}
