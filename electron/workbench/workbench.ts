import { join } from 'node:path';
import { allows, createClient, type Access, type Client, type Contract, type Request } from '@shared/api/contract';
import { BenchError, messageOf } from '@shared/errors';
import { Clock } from '../feed/clock';
import { Feed } from '../feed/feed';
import { History } from '../feed/history';
import { Latest } from '../feed/latest';
import { Listeners } from '../runtime/listeners';
import { defaultFolders, type Folders } from './folders';
import { Instruments } from './instruments/instruments';
import { Notices } from './notices/notices';
import type { Caller, RunningService, Service } from './service';
import { Settings } from './settings';
import { Tasks } from './tasks/tasks';

const services = Object.values(import.meta.glob<Service>('./*/service.ts', { eager: true, import: 'service' }));

/** One feature calling another, or the command line calling one. */
export const IN_PROCESS: Caller = {
  access: 'local',
  saveFile: () => Promise.reject(new BenchError('usage', 'Name the file to write with -o.')),
  pathOf: (path) => path,
};

export interface WorkbenchOptions {
  /** False for a single command, which keeps no settings and no history and touches only what it was told to. */
  interactive: boolean;
  folders?: Folders;
}

interface Route {
  request: Request;
  handle(input: unknown, caller: Caller): unknown;
}

/** Everything that Benchlog does, behind the API. Hosts only carry its requests and events. */
export class Workbench {
  readonly interactive: boolean;
  readonly folders: Folders;
  readonly settings: Settings;
  readonly instruments: Instruments;
  readonly clock = new Clock();
  readonly feed = new Feed();
  readonly history = new History();
  readonly latest = new Latest();
  readonly tasks = new Tasks();
  readonly notices = new Notices(this.clock);
  /** Every feature's events, with the access needed to see each. */
  readonly events = new Listeners<[name: string, payload: unknown, access: Access]>();
  private readonly routes = new Map<string, Route>();
  private readonly running: RunningService<Contract>[] = [];
  private closing: Promise<void> | undefined;

  constructor({ interactive, folders = defaultFolders() }: WorkbenchOptions) {
    this.interactive = interactive;
    this.folders = folders;
    const settingsPath = interactive ? join(folders.data, 'settings.json') : undefined;
    this.settings = new Settings(settingsPath, (message) => this.notices.post('warning', message));
    this.instruments = new Instruments(this);
    if (interactive) [this.latest, this.history].forEach((subscriber) => this.feed.subscribe(subscriber));
    this.feed.faults.add((error) => this.reportFault(error));
    services.forEach((service) => this.start(service));
  }

  /** The one way in: checks the caller's access and the input, whichever host they came from. */
  async call(method: string, input: unknown, caller: Caller): Promise<unknown> {
    // A service may call another from its own start, before that one runs.
    await Promise.resolve();
    const route = this.routes.get(method);
    if (!route) throw new BenchError('not-found', `There is no request "${method.slice(0, 80)}".`);
    if (!allows(caller.access, route.request.access)) {
      const remedy = route.request.access === 'local' ? 'Do it on the computer at the bench.' : 'Use the control link.';
      throw new BenchError('permission-denied', `This link does not allow that. ${remedy}`);
    }
    const parsed = route.request.input.safeParse(input ?? undefined);
    if (!parsed.success) {
      const [issue] = parsed.error.issues;
      throw new BenchError('bad-input', `${issue?.path.join('.') || method}: ${issue?.message}.`);
    }
    return route.handle(parsed.data, caller);
  }

  client<C extends Contract>(contract: C, caller: Caller = IN_PROCESS): Client<C> {
    return createClient<C>(contract.name, {
      call: (method, input) => this.call(method, input, caller),
      onEvent: (listener) => this.events.add(listener),
    });
  }

  /** For a fault of Benchlog's own, which must not end a log. */
  reportFault(error: unknown): void {
    this.notices.post('warning', `Something went wrong in Benchlog: ${messageOf(error)}`);
  }

  /** Stops the instruments first, so that every file gets the last reading. */
  close(): Promise<void> {
    return (this.closing ??= (async () => {
      await this.tasks.cancelAll();
      await this.instruments.close();
      this.feed.flush();
      const results = await Promise.allSettled(this.running.map(async (service) => service.close?.()));
      for (const result of results) if (result.status === 'rejected') throw result.reason;
    })());
  }

  private start({ contract, start }: Service): void {
    const running = start(this, (name, payload) => {
      this.events.emit(`${contract.name}.${name}`, payload, contract.events[name]?.access ?? 'local');
    });
    this.running.push(running);
    for (const [name, request] of Object.entries(contract.requests)) {
      this.routes.set(`${contract.name}.${name}`, {
        request,
        handle: (input, caller) => running.handlers[name]?.(input, caller),
      });
    }
  }
}
