import { BenchError } from '@shared/errors';
import { didYouMean } from '../runtime/suggestion';

/** Things that are found by their file's name, and loaded only when asked for. */
export class Catalog<Entry> {
  private readonly loaders: Map<string, () => Promise<Entry>>;

  /** `modules` is what `import.meta.glob` gives. */
  constructor(
    private readonly noun: string,
    modules: Record<string, () => Promise<Entry>>,
  ) {
    this.loaders = new Map(Object.entries(modules).map(([path, load]) => [path.replace(/^.*\/|\..*$/g, ''), load]));
  }

  get ids(): string[] {
    return [...this.loaders.keys()];
  }

  async load(id: string): Promise<Entry> {
    const load = this.loaders.get(id);
    if (load) return load();
    throw new BenchError(
      'usage',
      `There is no ${this.noun} "${id}".${didYouMean(id, this.ids)} Choose from ${this.ids.join(', ')}.`,
    );
  }

  loadAll(): Promise<Entry[]> {
    return Promise.all(this.ids.map((id) => this.load(id)));
  }
}
