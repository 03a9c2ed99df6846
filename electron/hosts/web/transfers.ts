import { randomUUID } from 'node:crypto';
import { createReadStream, createWriteStream } from 'node:fs';
import { mkdir, mkdtemp, rm } from 'node:fs/promises';
import type { IncomingMessage, ServerResponse } from 'node:http';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { pipeline } from 'node:stream/promises';
import { BenchError } from '@shared/errors';

const UPLOAD_LIMIT_BYTES = 4 * 2 ** 30;

/** Files on their way to or from a browser. They are known by random ids, so a client never names a path. */
export class Transfers {
  private readonly downloads = new Map<string, { path: string; name: string }>();
  private readonly uploads = new Map<string, string>();
  private folder: Promise<string> | undefined;

  /** Gives the id under which the file can be fetched, once. */
  async offer(name: string, write: (path: string) => Promise<void>): Promise<string> {
    const { id, path } = await this.place(name);
    await write(path);
    this.downloads.set(id, { path, name });
    return id;
  }

  async send(id: string, response: ServerResponse): Promise<void> {
    const download = this.downloads.get(id);
    if (!download) throw new BenchError('not-found', 'That download is gone. Export it again.');
    this.downloads.delete(id);
    const name = encodeURIComponent(download.name).replaceAll("'", '%27');
    response.writeHead(200, {
      'Content-Type': 'application/octet-stream',
      'Content-Disposition': `attachment; filename*=UTF-8''${name}`,
    });
    await pipeline(createReadStream(download.path), response).finally(() =>
      rm(dirname(download.path), { recursive: true }),
    );
  }

  /** Gives the handle that `pathOf` takes. */
  async receive(name: string, request: IncomingMessage): Promise<string> {
    if (!(Number(request.headers['content-length']) <= UPLOAD_LIMIT_BYTES)) {
      throw new BenchError(
        'too-large',
        'Files above 4 GB cannot be sent from a browser. Open it on the computer at the bench.',
      );
    }
    const { id, path } = await this.place(name);
    await pipeline(request, createWriteStream(path));
    this.uploads.set(id, path);
    return id;
  }

  pathOf(handle: string): string {
    const path = this.uploads.get(handle);
    if (!path) throw new BenchError('not-found', 'That file is no longer there. Open it again.');
    return path;
  }

  async close(): Promise<void> {
    if (this.folder) await rm(await this.folder, { recursive: true, force: true });
  }

  private async place(name: string): Promise<{ id: string; path: string }> {
    const id = randomUUID();
    const folder = join(await (this.folder ??= mkdtemp(join(tmpdir(), 'benchlog-'))), id);
    await mkdir(folder);
    return { id, path: join(folder, name.replace(/[^\p{L}\p{N} ._()-]|^\.+/gu, '_').slice(-100) || 'file') };
  }
}
