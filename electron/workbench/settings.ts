import { copyFileSync, readFileSync } from 'node:fs';
import { z, type ZodType } from 'zod';
import { messageOf, systemCodeOf } from '@shared/errors';
import { explainFileError, replaceFile } from '../runtime/files';

const VERSION = 1;
const settingsFile = z.looseObject({ version: z.number() });

/** Small state that outlasts a run, as one JSON file with a section for each feature. */
export class Settings {
  private sections: Record<string, unknown> = {};
  private path: string | undefined;

  /** Without a path nothing is stored. Trouble goes to `warn`: the bench must start and run all the same. */
  constructor(
    path: string | undefined,
    private readonly warn: (message: string) => void,
  ) {
    this.path = path;
    this.load();
  }

  get<T>(section: string, schema: ZodType<T>): T | undefined {
    if (this.sections[section] === undefined) return undefined;
    const parsed = schema.safeParse(this.sections[section]);
    if (!parsed.success) this.setAside(`has a damaged section "${section}"`);
    return parsed.data;
  }

  /** Undefined removes the section. */
  set(section: string, value: unknown): void {
    if (JSON.stringify(value) === JSON.stringify(this.sections[section])) return;
    // Another Benchlog may have written its own sections since.
    this.load();
    this.sections[section] = structuredClone(value);
    try {
      if (this.path) replaceFile(this.path, `${JSON.stringify({ ...this.sections, version: VERSION }, null, 2)}\n`);
    } catch (error) {
      this.warn(`The settings could not be saved. ${messageOf(error)}`);
    }
  }

  private load(): void {
    const { path } = this;
    if (!path) return;
    try {
      const stored = settingsFile.parse(JSON.parse(readFileSync(path, 'utf8').replace(/^\uFEFF/, '')));
      if (stored.version <= VERSION) this.sections = stored;
      else this.leaveAlone(`${path} is from a newer Benchlog. Update to use it.`);
    } catch (error) {
      const code = systemCodeOf(error);
      if (!code) this.setAside('is damaged');
      else if (code !== 'ENOENT') this.leaveAlone(explainFileError(error, path).message);
    }
  }

  private leaveAlone(why: string): void {
    this.path = undefined;
    this.warn(`${why} Until then, changes to the settings are not kept.`);
  }

  private setAside(what: string): void {
    const { path } = this;
    if (!path) return;
    try {
      copyFileSync(path, `${path}.damaged`);
      this.warn(`${path} ${what}. Benchlog goes on without, and keeps a copy as ${path}.damaged.`);
    } catch (error) {
      this.leaveAlone(explainFileError(error, path).message);
    }
  }
}
