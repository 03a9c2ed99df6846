// Commands and addresses: IEEE 488.1. Names, labels and sample ranges: libsigrokdecode, decoders/ieee488.
import { choice, yesNo } from '../options';
import type { Context, Shape } from './decoder';
import { lowerHex, parityOf } from './digits';

export const declaration = {
  id: 'ieee488',
  name: 'IEEE-488',
  description: 'GPIB and HP-IB, and the serial IEC bus of Commodore',
  channels: {
    dio1: { label: 'DIO1 or DATA', required: true, alsoCalled: ['data'] },
    dio2: { label: 'DIO2' },
    dio3: { label: 'DIO3' },
    dio4: { label: 'DIO4' },
    dio5: { label: 'DIO5' },
    dio6: { label: 'DIO6' },
    dio7: { label: 'DIO7' },
    dio8: { label: 'DIO8' },
    eoi: { label: 'EOI' },
    dav: { label: 'DAV' },
    nrfd: { label: 'NRFD' },
    ndac: { label: 'NDAC' },
    ifc: { label: 'IFC' },
    srq: { label: 'SRQ' },
    atn: { label: 'ATN' },
    ren: { label: 'REN' },
    clk: { label: 'CLK (serial)' },
  },
  options: {
    iec_periph: yesNo('Name Commodore drives'),
    delim: choice('Text ends at', ['none', 'eol'], 'eol'),
    atn_parity: yesNo('Commands have parity'),
  },
  rows: {
    bits: { label: 'IEC bits', classes: ['bit'], detail: true },
    raws: { label: 'Raw bytes', classes: ['raw'], detail: true },
    gpib: { label: 'Commands and data', classes: ['cmd', 'laddr', 'taddr', 'saddr', 'data'] },
    eois: { label: 'EOI', classes: ['eoi'] },
    polls: { label: 'Polls', classes: ['pp'] },
    texts: { label: 'Text', classes: ['text'] },
    periphs: { label: 'Drives', classes: ['periph'] },
    warnings: { label: 'Warnings', classes: ['warning'] },
  },
  binary: ['raw', 'data'],
} as const satisfies Shape;

const COMMANDS: Readonly<Record<number, string>> = {
  0x01: 'Go To Local',
  0x04: 'Selected Device Clear',
  0x05: 'Parallel Poll Configure',
  0x08: 'Global Execute Trigger',
  0x09: 'Take Control',
  0x11: 'Local Lock Out',
  0x14: 'Device Clear',
  0x15: 'Parallel Poll Unconfigure',
  0x18: 'Serial Poll Enable',
  0x19: 'Serial Poll Disable',
  0x3f: 'Unlisten',
  0x5f: 'Untalk',
};
const DRIVE_ACTIONS: Readonly<Record<number, string>> = { 0x6: 'Reopen', 0xe: 'Close', 0xf: 'Open' };
const CONTROL_CODES =
  'NUL SOH STX ETX EOT ENQ ACK BEL BS TAB LF VT FF CR SO SI DLE DC1 DC2 DC3 DC4 NAK SYN ETB CAN EM SUB ESC FS GS RS US'.split(
    ' ',
  );

const spell = (byte: number): string =>
  byte >= 0x20 && byte < 0x7f ? String.fromCharCode(byte) : `[${CONTROL_CODES[byte] ?? lowerHex(byte)}]`;
const endsLine = (byte: number | undefined): boolean => byte === 0x0a || byte === 0x0d;

/** What the bytes mean, whether they came in parallel or one bit at a time. */
export class Messages {
  private text: number[] = [];
  private textStart = 0;
  private textEnd = 0;
  private address: number | undefined;

  constructor(private readonly bus: Context<typeof declaration>) {}

  byte(start: number, end: number, value: number, attention: boolean): void {
    const { annotate, dump, options } = this.bus;
    if (!attention && options.delim === 'eol' && endsLine(this.text.at(-1)) && !endsLine(value)) this.endText();
    annotate.raw?.(start, end, (attention ? '/' : '') + lowerHex(value));
    dump.raw?.([value]);
    if (attention) {
      const checked = options.atn_parity === 'yes';
      if (checked && parityOf(value)) annotate.warning?.(start, end, 'Command parity error');
      return this.command(start, end, checked ? value & 0x7f : value);
    }
    if (this.text.push(value) === 1) this.textStart = start;
    this.textEnd = end;
    annotate.data?.(start, end, spell(value));
  }

  endText(end = this.textEnd): void {
    if (this.text.length === 0) return;
    this.bus.annotate.text?.(this.textStart, end, this.text.map(spell).join(''));
    this.bus.dump.data?.(this.text);
    this.text = [];
  }

  private command(start: number, end: number, value: number): void {
    const { annotate, options } = this.bus;
    const drive = options.iec_periph === 'yes' ? annotate.periph : undefined;
    const name = COMMANDS[value];
    const number = value & 0x1f;
    if (name || value < 0x20) {
      if (!name) annotate.warning?.(start, end, 'Unknown GPIB command');
      annotate.cmd?.(start, end, name ?? `Unknown command 0x${lowerHex(value)}`);
      if (value >= 0x20) this.address = undefined;
    } else if (value < 0x60) {
      if (value < 0x40) annotate.laddr?.(start, end, `Listen ${number}`);
      else annotate.taddr?.(start, end, `Talk ${number}`);
      if (number === 8 || number === 9) drive?.(start, end, `Disk ${number - 8}`);
      this.address = number;
    } else {
      annotate.saddr?.(start, end, `Secondary ${value < 0x80 ? number : value}`);
      const action = DRIVE_ACTIONS[value >> 4];
      const isDrive = this.address !== undefined && this.address >= 8 && this.address < 16;
      if (action && isDrive) drive?.(start, end, `${action} ${value & 0x0f}`);
    }
  }
}
