// SCPI answers do not say what they answer, but they keep their order. So after a query that went unanswered, nothing
// else is asked until the answer to a later *IDN? has come: whatever arrives before it is late, and is dropped.
import { BenchError } from '@shared/errors';
import { abortable } from '../../runtime/waiting';
import type { Conversation } from '../driver';
import { bytesOf } from '../text-lines';
import { readIdentity, type Identity } from './identity';
import { MAX_RESPONSE_BYTES, ResponseReader, TOO_LARGE } from './responses';

export const IDENTIFY = bytesOf('*IDN?\r\n');
const ANSWER_MS = 3000;
/** Five minutes' worth. A meter that was off for a week does not owe an answer to every *IDN? of that week. */
const MOST_OWED = 100;
const LONGEST_ERROR_QUEUE = 20;

export interface AskOptions {
  /** The longest silence before or inside the answer. */
  timeoutMs?: number;
  signal?: AbortSignal;
}

/** Queries and commands to one instrument. The caller runs one at a time. */
export class Exchange {
  identity: Identity | undefined;
  ending = '\r\n';
  private readonly reader = new ResponseReader();
  /** How many answers to *IDN? may still be on their way. */
  private owed = 0;
  /** How many must come before the next query. */
  private needed = 1;
  private waiter: { hear(message: string | typeof TOO_LARGE): void; progress(): void } | undefined;

  /** `isKnown` tells another instrument's identity from an answer that only looks like one. */
  constructor(
    private readonly meter: Conversation,
    private readonly life: AbortSignal,
    private readonly isKnown: (identity: Identity) => boolean,
  ) {
    meter.onPacket((piece) => {
      for (const message of this.reader.push(piece)) this.hear(message);
      if (this.reader.isInsideMessage) this.waiter?.progress();
    });
  }

  /** Makes an *IDN? precede the next query. */
  fence(): void {
    this.needed = this.owed + 1;
  }

  /** Gets past the fence, if there is one. */
  async synchronise(signal?: AbortSignal): Promise<void> {
    while (this.needed > 0) {
      this.reader.reset();
      this.owed = Math.min(this.owed + 1, MOST_OWED);
      await this.transact(IDENTIFY, (message) => message !== TOO_LARGE && this.isIdentity(message), { signal });
    }
  }

  async send(command: string, signal?: AbortSignal): Promise<void> {
    await this.synchronise(signal);
    this.life.throwIfAborted();
    await this.meter.write(bytesOf(command + this.ending));
  }

  async ask(query: string, options: AskOptions = {}): Promise<string> {
    await this.synchronise(options.signal);
    const asksIdentity = /\*IDN\?/i.test(query);
    const isAnswer = (message: string | typeof TOO_LARGE): boolean =>
      message === TOO_LARGE || asksIdentity || !this.isIdentity(message);
    if (asksIdentity) this.owed++;
    try {
      const answer = await this.transact(bytesOf(query + this.ending), isAnswer, options);
      if (!this.isIdentity(answer)) this.owed = 0;
      return answer;
    } catch (error) {
      this.fence();
      throw error;
    }
  }

  /** Empties the error queue. Each entry is like `-113, Undefined header`. */
  async takeErrors(signal?: AbortSignal): Promise<string[]> {
    const errors: string[] = [];
    while (errors.length < LONGEST_ERROR_QUEUE) {
      const [, code, text] = /^([+-]?\d+), ?"?([ -~]*?)"?$/.exec(await this.ask('SYST:ERR?', { signal })) ?? [];
      if (code === undefined) this.fence();
      if (!Number(code)) break;
      errors.push(`${Number(code)}, ${text}`);
    }
    return errors;
  }

  private isIdentity(message: string): boolean {
    const identity = readIdentity(message);
    return identity !== undefined && (!this.identity || this.isKnown(identity));
  }

  private hear(message: string | typeof TOO_LARGE): void {
    const isIdentity = message !== TOO_LARGE && this.isIdentity(message);
    const { waiter } = this;
    waiter?.hear(message);
    if (isIdentity) {
      this.identity = readIdentity(message);
      this.owed = Math.max(0, this.owed - 1);
      this.needed = Math.max(0, this.needed - 1);
    } else if (!waiter && message !== '') this.fence();
  }

  private transact(
    bytes: Uint8Array,
    isAnswer: (message: string | typeof TOO_LARGE) => boolean,
    { timeoutMs = ANSWER_MS, signal }: AskOptions,
  ): Promise<string> {
    const { model, advice } = this.meter.driver;
    return abortable(signal, (resolve, reject) => {
      this.life.throwIfAborted();
      const timer = setTimeout(() => {
        reject(new BenchError('timeout', `The ${this.identity?.model ?? model} does not answer. ${advice}`));
      }, timeoutMs);
      const onEnd = (): void => reject(this.life.reason);
      this.life.addEventListener('abort', onEnd);
      this.waiter = {
        progress: () => bytes !== IDENTIFY && timer.refresh(),
        hear: (message) => {
          if (!isAnswer(message)) return;
          this.waiter = undefined;
          if (message !== TOO_LARGE) return resolve(message);
          const limit = `${MAX_RESPONSE_BYTES >> 20} MiB`;
          reject(new BenchError('too-large', `The answer is larger than ${limit}. Ask for less at a time.`));
        },
      };
      this.meter.write(bytes).catch(reject);
      return () => {
        clearTimeout(timer);
        this.waiter = undefined;
        this.life.removeEventListener('abort', onEnd);
      };
    });
  }
}
