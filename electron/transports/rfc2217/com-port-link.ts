// The client's side of RFC 2217, Telnet's Com Port Control Option.
// The numbers were checked against pyserial's serial/rfc2217.py, and the conversation against ser2net 4.3.
import type { Socket } from 'node:net';
import { BenchError } from '@shared/errors';
import { Listeners } from '../../runtime/listeners';
import { abortable, sleep } from '../../runtime/waiting';
import type { LineSettings } from '../line-settings';
import type { InputLines, OutputLines } from '../link';
import { SocketLink } from '../tcp/socket-link';
import { createTelnetReader, DO, DONT, escapeData, IAC, subnegotiation, WILL, WONT } from './telnet';

const OPTION = { binary: 0, suppressGoAhead: 3, comPort: 44 };
const COMMAND = {
  baudRate: 1,
  dataSize: 2,
  parity: 3,
  stopSize: 4,
  control: 5,
  modemState: 7,
  modemMask: 11,
  purge: 12,
};
/** The server's form of a command is this much higher. */
const ANSWER_OFFSET = 100;
const PARITY = { none: 1, odd: 2, even: 3 };
const FLOW = { none: 1, 'xon-xoff': 2, 'rts-cts': 3 };
const CONTROL = { breakOn: 5, breakOff: 6, dtrOn: 8, dtrOff: 9, rtsOn: 11, rtsOff: 12 };
const MODEM_BIT = { cts: 0x10, dsr: 0x20, ri: 0x40, dcd: 0x80 };
const PURGE_BOTH = 3;
const ANSWER_TIMEOUT_MS = 5000;
/** A UART's divider may miss the rate by this fraction and still work. */
const BAUD_TOLERANCE = 0.03;

const REQUESTS = [
  [WILL, OPTION.binary],
  [DO, OPTION.binary],
  [WILL, OPTION.suppressGoAhead],
  [DO, OPTION.suppressGoAhead],
  [WILL, OPTION.comPort],
] as const;

export class ComPortLink extends SocketLink {
  private readonly heard = new Listeners();
  /** The newest answer to each command. */
  private readonly answers = new Map<number, Uint8Array>();
  private readonly read = createTelnetReader({
    // What comes before the rate is set is a banner, or was received at another rate.
    data: (bytes) => this.answers.has(COMMAND.baudRate) && super.received(bytes),
    negotiation: (verb, option) => this.negotiate(verb, option),
    subnegotiation: (bytes) => {
      const [option, answer = 0] = bytes;
      if (option === OPTION.comPort) this.answers.set(answer - ANSWER_OFFSET, bytes.subarray(2));
      this.heard.emit();
    },
  });
  private isAccepted = false;

  constructor(conn: string, socket: Socket) {
    super(conn, socket);
    void this.closed.then(() => this.heard.emit());
  }

  async configure(line: LineSettings, signal?: AbortSignal): Promise<void> {
    await super.send(Uint8Array.from(REQUESTS.flatMap((request) => [IAC, ...request])));
    await this.waitFor(() => this.isAccepted || undefined, this.notRfc2217(), signal);
    await this.command(COMMAND.dataSize, line.dataBits);
    await this.command(COMMAND.parity, PARITY[line.parity]);
    await this.command(COMMAND.stopSize, line.stopBits);
    await this.command(COMMAND.control, FLOW[line.flow]);
    await this.setLines(line);
    await this.command(COMMAND.modemMask, 0xff);
    // Only the last answer is awaited: a port without parity or modem lines may leave the others out.
    await this.command(COMMAND.baudRate, ...[24, 16, 8, 0].map((shift) => (line.baudRate >>> shift) & 0xff));
    const refused = (what: string): BenchError =>
      new BenchError('refused', `${this.conn} ${what} ${line.baudRate} baud. Check that its port supports that rate.`);
    const answer = await this.waitFor(() => this.answers.get(COMMAND.baudRate), refused('did not confirm'), signal);
    const baudRate = answer.subarray(0, 4).reduce((sum, byte) => sum * 256 + byte, 0);
    if (Math.abs(baudRate / line.baudRate - 1) > BAUD_TOLERANCE) throw refused(`runs at ${baudRate} instead of`);
  }

  override async setLines({ dtr, rts }: OutputLines): Promise<void> {
    await this.command(COMMAND.control, dtr ? CONTROL.dtrOn : CONTROL.dtrOff);
    await this.command(COMMAND.control, rts ? CONTROL.rtsOn : CONTROL.rtsOff);
  }

  /** The server reports the lines by itself, when they change. */
  override async readLines(): Promise<InputLines> {
    const silent = new BenchError('unsupported', `${this.conn} does not report its modem lines. Check its settings.`);
    const state = await this.waitFor(() => this.answers.get(COMMAND.modemState)?.[0], silent);
    const isOn = (line: keyof typeof MODEM_BIT): boolean => (state & MODEM_BIT[line]) !== 0;
    return { cts: isOn('cts'), dsr: isOn('dsr'), dcd: isOn('dcd'), ri: isOn('ri') };
  }

  override async sendBreak(durationMs: number): Promise<void> {
    await this.command(COMMAND.control, CONTROL.breakOn);
    await sleep(durationMs);
    await this.command(COMMAND.control, CONTROL.breakOff);
  }

  override flush(): Promise<void> {
    return this.command(COMMAND.purge, PURGE_BOTH);
  }

  protected override send(bytes: Uint8Array): Promise<void> {
    return super.send(escapeData(bytes));
  }

  protected override received(bytes: Uint8Array): void {
    this.read(bytes);
  }

  private command(command: number, ...value: number[]): Promise<void> {
    return super.send(subnegotiation([OPTION.comPort, command, ...value]));
  }

  private negotiate(verb: number, option: number): void {
    if (verb === DONT || verb === WONT) {
      if (option === OPTION.binary || (option === OPTION.comPort && verb === DONT)) this.end(this.notRfc2217());
      return;
    }
    if (verb === DO && option === OPTION.comPort) this.isAccepted = true;
    this.heard.emit();
    // To answer the answer to a request of ours would start an endless exchange.
    const isAnswer = REQUESTS.some(([ours, asked]) => asked === option && ours !== verb);
    if (isAnswer) return;
    const reply = verb === DO ? WONT : option === OPTION.comPort ? DO : DONT;
    super.send(Uint8Array.of(IAC, reply, option)).catch(() => {});
  }

  private notRfc2217(): BenchError {
    const raw = this.conn.replace(/^[^/]*/, 'tcp-raw');
    return new BenchError(
      'unsupported',
      `${this.conn} does not speak RFC 2217. Turn that on in its server, or use ${raw}.`,
    );
  }

  private waitFor<T>(find: () => T | undefined, timedOut: BenchError, signal?: AbortSignal): Promise<T> {
    return abortable(signal, (resolve, reject) => {
      const check = (): void => {
        const found = find();
        if (!this.isOpen) void this.closed.then((cause) => reject(cause ?? timedOut));
        else if (found !== undefined) resolve(found);
      };
      const timer = setTimeout(() => reject(timedOut), ANSWER_TIMEOUT_MS);
      const stopListening = this.heard.add(check);
      check();
      return () => {
        clearTimeout(timer);
        stopListening();
      };
    });
  }
}
