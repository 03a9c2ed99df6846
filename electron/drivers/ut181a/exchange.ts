import { BenchError, toProblem } from '@shared/errors';
import { abortable } from '../../runtime/waiting';
import type { Conversation } from '../driver';
import { COMMAND, commandFrame, KIND, messageIn, type Message } from './frame';

/** The meter answers within about 70 ms. */
const REPLY_TIMEOUT_MS = 500;
const QUERY_ATTEMPTS = 9;
/** Together longer than a chunk of samples, which may be holding up the line. */
const ROLL_CALL_ATTEMPTS = 5;
const COMMAND_TIMEOUT_MS = 1500;
/** After this long, a missing reply was lost rather than late. */
const OWED_REPLY_MS = 5000;

export const isRefusal = ({ kind, body }: Message): boolean => kind === KIND.reply && body.toString('latin1') === 'ER';

/** Requests and their replies. A reply never says what it answers, so late ones must be told apart by other means. */
export class Exchange {
  /** A query that was sent twice may be answered twice. These are the copies that may still come. */
  private owed: { body: Buffer; untilMs: number }[] = [];

  constructor(readonly meter: Conversation) {}

  silence(): BenchError {
    return new BenchError('silent', `The ${this.meter.driver.model} does not answer. ${this.meter.driver.advice}`);
  }

  refusal(what: string, remedy: string): BenchError {
    return new BenchError('refused', `The ${this.meter.driver.model} refused to ${what}. ${remedy}`);
  }

  /**
   * Sends `payload`, if any, and gives the first message that `wanted` takes, or undefined after `timeoutMs`.
   * `wanted` can start that time anew.
   */
  listen(
    payload: number[] | undefined,
    wanted: (message: Message, waitAnew: () => void) => boolean,
    timeoutMs: number,
    signal?: AbortSignal,
  ): Promise<Message | undefined> {
    const life = this.meter.signal;
    if (life.aborted) return Promise.reject(life.reason);
    return abortable(signal, (resolve, reject) => {
      const timer = setTimeout(() => resolve(undefined), timeoutMs);
      const onClosed = (): void => reject(life.reason);
      const stopListening = this.meter.onPacket((frame) => {
        const message = messageIn(frame);
        if (!wanted(message, () => timer.refresh())) return;
        stopListening();
        resolve(message);
      });
      life.addEventListener('abort', onClosed);
      // A link that is closing will give the true cause.
      const onFailed = (error: unknown): void => void (toProblem(error).code !== 'disconnected' && reject(error));
      if (payload) this.meter.write(commandFrame(...payload)).catch(onFailed);
      return () => {
        clearTimeout(timer);
        stopListening();
        life.removeEventListener('abort', onClosed);
      };
    });
  }

  /** Sends a command once, because twice would delete two items or undo a key press. The answer may get lost. */
  async command(payload: number[], signal?: AbortSignal): Promise<'done' | 'refused' | 'unanswered'> {
    const reply = await this.meter.exclusively(() =>
      this.listen(payload, ({ kind }) => kind === KIND.reply, COMMAND_TIMEOUT_MS, signal),
    );
    if (!reply) return 'unanswered';
    return isRefusal(reply) ? 'refused' : 'done';
  }

  /** Asks until the meter answers with a message of `kind`. Undefined if it refuses. */
  query(payload: number[], kind: number, signal?: AbortSignal): Promise<Buffer | undefined> {
    return this.meter.exclusively(async () => {
      const setAside: Buffer[] = [];
      const wanted = (message: Message): boolean => {
        if (isRefusal(message)) return true;
        if (message.kind !== kind || (kind === KIND.count && message.body[0] !== payload[0])) return false;
        if (!this.settleDebt(message.body)) return true;
        setAside.push(message.body);
        return false;
      };
      for (let sent = 1; sent <= QUERY_ATTEMPTS; sent++) {
        signal?.throwIfAborted();
        // Not cancelled in mid-air, so that the next query cannot take this one's reply.
        const reply = await this.listen(payload, wanted, REPLY_TIMEOUT_MS);
        if (!reply) continue;
        if (isRefusal(reply)) return undefined;
        const debt = { body: reply.body, untilMs: performance.now() + OWED_REPLY_MS };
        const received = 1 + setAside.filter((body) => body.equals(reply.body)).length;
        for (let copy = received; copy < sent; copy++) this.owed.push(debt);
        return reply.body;
      }
      throw this.silence();
    });
  }

  /** Whether anything at all comes from the meter when it is asked a short question. */
  isThere(signal?: AbortSignal): Promise<boolean> {
    return this.meter.exclusively(async () => {
      for (let sent = 0; sent < ROLL_CALL_ATTEMPTS; sent++) {
        if (await this.listen([COMMAND.countSaved], () => true, REPLY_TIMEOUT_MS, signal)) return true;
      }
      return false;
    });
  }

  async count(command: number, signal?: AbortSignal): Promise<number> {
    const body = await this.query([command], KIND.count, signal);
    if (!body) throw this.refusal('count what it has stored', 'Leave its menus and try again.');
    return body.readUInt16LE(1);
  }

  /** A command that changes a count. If its answer is lost, the count tells whether it was carried out. */
  async changeStore(payload: number[], counter: number, refusal: BenchError, signal?: AbortSignal): Promise<void> {
    const before = await this.count(counter, signal);
    const outcome = await this.command(payload, signal);
    if (outcome === 'refused') throw refusal;
    if (outcome === 'unanswered' && (await this.count(counter, signal)) === before) {
      throw new BenchError('timeout', `The ${this.meter.driver.model} did not carry out the command. Try again.`);
    }
  }

  private settleDebt(body: Buffer): boolean {
    const nowMs = performance.now();
    this.owed = this.owed.filter(({ untilMs }) => untilMs > nowMs);
    const at = this.owed.findIndex((debt) => debt.body.equals(body));
    if (at >= 0) this.owed.splice(at, 1);
    return at >= 0;
  }
}
