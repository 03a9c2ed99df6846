import { randomBytes } from 'node:crypto';
import { z } from 'zod';
import { allows, type Access } from '@shared/api/contract';
import { remoteViewConfig, type RemoteViewConfig } from '@shared/api/sharing';
import type { RunningRemoteView, SharingStatus } from '@shared/api/sharing';
import { BenchError, toProblem, type Problem } from '@shared/errors';
import { LOOPBACK } from '../../forwarding/endpoint';
import { Listeners } from '../../runtime/listeners';
import type { Workbench } from '../workbench';

const SECTION = 'remoteView';
const DEFAULT_CONFIG: RemoteViewConfig = { host: LOOPBACK, port: 8470 };
export const SHORTEST_TOKEN = 16;

const token = z.string().min(SHORTEST_TOKEN);
const tokenPair = z.object({ view: token, control: token });
export type Tokens = z.infer<typeof tokenPair>;
const stored = z.object({ isOn: z.boolean(), config: remoteViewConfig, tokens: tokenPair });
type Stored = z.infer<typeof stored>;

export const newToken = (): string => randomBytes(18).toString('base64url');
const newTokens = (): Tokens => ({ view: newToken(), control: newToken() });

export interface WebHostOptions extends RemoteViewConfig {
  tokens: Tokens;
  /** Further names under which browsers reach it. */
  hostNames?: readonly string[];
}

export interface WebHost {
  /** A client came or went. */
  readonly changed: Listeners;
  describe(): RunningRemoteView;
  close(): Promise<void>;
}

export type StartWebHost = (bench: Workbench, options: WebHostOptions) => Promise<WebHost>;

/** The switch of the remote view. Its tokens are kept, so that bookmarks and overlays outlast a restart. */
export class RemoteView {
  readonly changed = new Listeners();
  private state: Stored;
  private startHost: StartWebHost | undefined;
  private host: WebHost | undefined;
  private problem: Problem | undefined;
  private turn: Promise<unknown> = Promise.resolve();

  constructor(private readonly bench: Workbench) {
    this.state = bench.settings.get(SECTION, stored) ?? { isOn: false, config: DEFAULT_CONFIG, tokens: newTokens() };
  }

  /** Makes the switch work, and turns it on if it was left so. The workbench may not import a host itself. */
  async enable(startHost: StartWebHost): Promise<void> {
    this.startHost = startHost;
    if (!this.state.isOn) return;
    await this.change({}).catch((error) => {
      this.problem = toProblem(error);
      this.bench.notices.post('warning', `The remote view did not start. ${this.problem.message}`);
    });
  }

  /** Shows a host that was started without the switch. */
  adopt(host: WebHost | undefined): void {
    this.host = host;
    host?.changed.add(() => this.changed.emit());
    this.changed.emit();
  }

  status(access: Access): SharingStatus {
    const running = this.host?.describe();
    if (running && !allows(access, 'control')) running.links = running.links.map(({ control, ...links }) => links);
    return { access, config: this.state.config, running, problem: this.problem };
  }

  start(config: RemoteViewConfig): Promise<void> {
    return this.change({ isOn: true, config });
  }

  stop(): Promise<void> {
    return this.change({ isOn: false });
  }

  renewLinks(): Promise<void> {
    return this.change({ tokens: newTokens() });
  }

  async close(): Promise<void> {
    await this.turn;
    await this.host?.close();
  }

  private change(changes: Partial<Stored>): Promise<void> {
    const done = this.turn.then(async () => {
      if (!this.startHost) throw new BenchError('unsupported', 'There is no switch here. Use "benchlog serve".');
      const next = { ...this.state, ...changes };
      this.problem = undefined;
      // If a change fails, the switch shows as off, so it must not come on by itself at the next start.
      if (Object.keys(changes).length > 0) this.save({ ...next, isOn: false });
      await this.host?.close();
      this.adopt(undefined);
      if (next.isOn) this.adopt(await this.startHost(this.bench, { ...next.config, tokens: next.tokens }));
      this.save(next);
    });
    this.turn = done.catch(() => {});
    return done;
  }

  private save(state: Stored): void {
    this.state = state;
    this.bench.settings.set(SECTION, state);
    this.changed.emit();
  }
}

const views = new WeakMap<Workbench, RemoteView>();

/** Hosts and the service meet here, since a function cannot travel in a request. */
export function remoteViewOf(bench: Workbench): RemoteView {
  const view = views.get(bench) ?? new RemoteView(bench);
  views.set(bench, view);
  return view;
}
