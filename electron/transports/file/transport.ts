import { open, type FileHandle } from 'node:fs/promises';
import { explainFileError } from '../../runtime/files';
import { Link, type Transport } from '../link';

const SCHEME = 'file';

/** Plays a file's bytes as fast as they are taken. It starts with the first listener. */
class ReplayLink extends Link {
  override readonly isReplay = true;
  private started = false;

  constructor(
    conn: string,
    private readonly path: string,
    private readonly file: FileHandle,
  ) {
    super(conn);
  }

  override onData(listener: (bytes: Uint8Array) => void): () => void {
    if (!this.started) this.play().catch((error) => this.end(explainFileError(error, this.path)));
    this.started = true;
    return super.onData(listener);
  }

  private async play(): Promise<void> {
    for await (const chunk of this.file.createReadStream({ autoClose: false })) this.received(chunk as Buffer);
    this.end();
  }

  protected async send(): Promise<void> {
    // A file has nobody to hear it.
  }

  protected release(): Promise<void> {
    return this.file.close();
  }
}

export const transport: Transport = {
  scheme: SCHEME,
  async open(conn) {
    const path = conn.slice(SCHEME.length + 1);
    try {
      return new ReplayLink(conn, path, await open(path));
    } catch (error) {
      throw explainFileError(error, path);
    }
  },
};
