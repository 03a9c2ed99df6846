import { BenchError } from '@shared/errors';
import type { Setting, SettingValue } from '@shared/instrument';
import { sleep } from '../../runtime/waiting';
import type { Conversation, Session } from '../driver';
import { unlessSilent } from '../silence';
import { bytesOf } from '../text-lines';
import { commandFor, readSettings } from './controls';
import { READING } from './decoder';
import { Exchange } from './exchange';
import { FUNCTIONS, type FunctionId } from './functions';
import { meterWith, type Meter } from './meters';
import { readMode, type Mode } from './mode';
import { printable } from './responses';

/** A reading at 100 power-line cycles takes 4 s, and one through a slow AC filter 7 s. */
const READING_MS = 10_000;
const CONSOLE_MS = 5000;
const SETTINGS_EVERY_MS = 2000;
/** Keeps our own queries out of a quick series of commands, such as INIT and FETC?. */
const AFTER_CONSOLE_MS = 500;
const ASK_AGAIN_MS = 60_000;
const IDLE_MS = 200;

/** Polls a meter, with the settings and the console taking turns between readings. */
class ScpiSession implements Session {
  private readonly life = new AbortController();
  private readonly exchange: Exchange;
  /** The meter that we last took over. */
  private meter: Meter | undefined;
  /** After a silence it may have been switched off, or be another. */
  private isPrepared = false;
  private present: readonly Setting[] = [];
  private function: FunctionId | undefined;
  private lastRange: string | undefined;
  /** Queries about settings that went unanswered, with the time. Asking again soon would hold up the readings. */
  private readonly ignored = new Map<string, number>();
  private settingsDueMs = 0;
  private quietUntilMs = 0;

  constructor(private readonly link: Conversation) {
    link.signal.addEventListener('abort', () => this.life.abort(link.signal.reason));
    this.exchange = new Exchange(link, this.life.signal, (identity) => meterWith(identity) !== undefined);
  }

  get identity(): string | undefined {
    return this.exchange.identity?.serialNumber;
  }

  async start(): Promise<void> {
    await unlessSilent(this.prepare());
    this.link.background(() =>
      this.keepPolling().catch((error) => {
        if (!this.life.signal.aborted) throw error;
      }),
    );
  }

  settings(): readonly Setting[] {
    return this.present;
  }

  set(key: string, given: SettingValue, signal?: AbortSignal): Promise<void> {
    const value = String(given);
    const isSet = (): boolean => this.present.some((setting) => setting.key === key && setting.value === value);
    return this.link.exclusively(async () => {
      const meter = await this.prepare(signal);
      this.ignored.clear();
      await this.refreshSettings(meter, signal);
      // Choosing a function anew would reset its range and speed.
      if (key === 'function' && isSet()) return;
      await this.perform(meter, commandFor(meter, this.function, key, value), signal);
      if (key === 'range') this.lastRange = value;
      await this.refreshSettings(meter, signal);
      if (isSet()) return;
      throw new BenchError('refused', `The ${meter.model} did not take ${key} ${value}. Try it on the front panel.`);
    });
  }

  async command(typed: string, signal?: AbortSignal): Promise<string> {
    const text = typed.trim();
    if (!/^[ -~]+$/.test(text)) throw new BenchError('usage', 'A command is one line of ASCII, such as *IDN?.');
    return this.link.exclusively(async () => {
      const meter = await this.prepare(signal);
      const { pauseMs, staleReadings } = meter.dialect;
      try {
        return printable(await this.perform(meter, text, signal));
      } finally {
        // A command may restart the measurement without changing anything that the decoder could see.
        const quietMs = Math.max(AFTER_CONSOLE_MS, isOneQuery(text) ? 0 : pauseMs * staleReadings);
        this.quietUntilMs = Math.max(this.quietUntilMs, performance.now() + quietMs);
        this.settingsDueMs = 0;
        if (!isOneQuery(text)) this.lastRange = undefined;
      }
    });
  }

  /** Does not wait for its turn, as a slow reading would outlast the link. Nothing is sent after it. */
  async close(): Promise<void> {
    this.life.abort(new BenchError('disconnected', 'The meter was disconnected.'));
    if (this.meter?.local) await this.link.write(bytesOf(this.meter.local + this.meter.dialect.ending));
  }

  private async prepare(signal?: AbortSignal): Promise<Meter> {
    await this.exchange.synchronise(signal);
    const { identity } = this.exchange;
    const meter = meterWith(identity);
    if (!meter) {
      const name = `${identity?.maker} ${identity?.model}`;
      throw new BenchError(
        'unsupported',
        `This is a ${name}, which is no SCPI meter that Benchlog knows. "benchlog -L" lists them.`,
      );
    }
    if (this.isPrepared && meter === this.meter) return meter;
    this.meter = meter;
    this.exchange.ending = meter.dialect.ending;
    this.ignored.clear();
    this.settingsDueMs = 0;
    if (meter.remote) await this.exchange.send(meter.remote, signal);
    this.isPrepared = true;
    return meter;
  }

  private async keepPolling(): Promise<void> {
    for (;;) {
      const pauseMs = await this.link.exclusively(() => unlessSilent(this.takeReading()));
      if (pauseMs === undefined) this.isPrepared = false;
      await sleep(pauseMs ?? IDLE_MS, this.life.signal);
    }
  }

  /** Only asks: the decoder makes the reading from the answers. Gives the time until the next. */
  private async takeReading(): Promise<number> {
    if (performance.now() < this.quietUntilMs) return IDLE_MS;
    const meter = await this.prepare();
    if (performance.now() >= this.settingsDueMs) await this.refreshSettings(meter);
    const mode = await this.askMode(meter);
    if (mode?.function !== this.function) {
      this.exchange.fence();
      this.settingsDueMs = 0;
    } else if (mode) {
      const query = meter.dialect.valueQuery(FUNCTIONS[mode.function].path);
      const answer = await this.exchange.ask(query, { timeoutMs: READING_MS }).catch((error) => {
        if (error instanceof BenchError && error.code === 'too-large') return '';
        throw error;
      });
      if (READING.test(answer.trim())) await this.askMode(meter);
      else this.exchange.fence();
    }
    return mode ? meter.dialect.pauseMs : IDLE_MS;
  }

  private async askMode(meter: Meter, signal?: AbortSignal): Promise<Mode | undefined> {
    const answers: string[] = [];
    let step = readMode(meter, answers);
    while (typeof step === 'string') {
      answers.push((await this.exchange.ask(step, { signal })).trim());
      step = readMode(meter, answers);
    }
    if (!step) this.exchange.fence();
    return step;
  }

  private async refreshSettings(meter: Meter, signal?: AbortSignal): Promise<void> {
    const ask = async (query: string): Promise<string | undefined> => {
      if (performance.now() - (this.ignored.get(query) ?? -Infinity) < ASK_AGAIN_MS) return undefined;
      const answer = await unlessSilent(this.exchange.ask(query, { signal }));
      if (answer === undefined) this.ignored.set(query, performance.now());
      return answer?.trim();
    };
    const before = JSON.stringify(this.present);
    try {
      const id = (await this.askMode(meter, signal))?.function;
      if (id !== this.function) this.lastRange = undefined;
      this.function = id;
      this.present = await readSettings(meter, id, ask, this.lastRange);
    } finally {
      this.exchange.fence();
    }
    this.settingsDueMs = performance.now() + SETTINGS_EVERY_MS;
    if (JSON.stringify(this.present) !== before) this.link.settingsChanged();
  }

  /** Sends a command or a query, and fails with the errors that it caused. */
  private async perform({ model, dialect }: Meter, text: string, signal?: AbortSignal): Promise<string> {
    const { exchange } = this;
    const takeErrors = async (): Promise<string[]> => (dialect.hasErrorQueue ? exchange.takeErrors(signal) : []);
    // Older errors are not this command's, unless it asks for them.
    if (!/SYST(EM)?:ERR/i.test(text)) await takeErrors();
    let answer: string | undefined = '';
    try {
      if (hasQuery(text)) answer = await unlessSilent(exchange.ask(text, { timeoutMs: CONSOLE_MS, signal }));
      else await exchange.send(text, signal);
    } finally {
      exchange.fence();
    }
    if (dialect.busyMs && !isOneQuery(text)) await sleep(dialect.busyMs, signal);
    const errors = answer && isOneQuery(text) ? [] : await takeErrors();
    if (errors.length > 0) throw new BenchError('refused', `The ${model} reports error ${errors.join('; ')}.`);
    if (answer !== undefined) return answer;
    throw new BenchError(
      'timeout',
      `The ${model} gave no answer in ${CONSOLE_MS / 1000} s. Check the query in its manual.`,
    );
  }
}

const withoutStrings = (text: string): string => text.replace(/"[^"]*"|'[^']*'/g, '');
const hasQuery = (text: string): boolean => withoutStrings(text).includes('?');
const isOneQuery = (text: string): boolean => hasQuery(text) && !withoutStrings(text).includes(';');

export async function connect(link: Conversation): Promise<Session> {
  const session = new ScpiSession(link);
  await session.start();
  return session;
}
