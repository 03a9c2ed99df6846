import { PREFIX_EXPONENTS } from '@shared/units';
import { cannotShow, parseDisplay, type Display } from '../../emulation/display';
import type { EmulatorPort } from '../../emulation/emulation';
import { digitsOf } from '../../emulation/panel';

/** What each function shows when a command chooses it while the probes see something else. */
// prettier-ignore
export const STOCK: Readonly<Record<string, string>> = {
  'VOLT:DC': '4.987012 V dc', 'VOLT:AC': '230.1234 V ac', 'CURR:DC': '12.34567 mA dc', 'CURR:AC': '2.000123 A ac',
  RES: '4.700123 kΩ', FRES: '99.87654 Ω four-wire', CONT: '1.612345 Ω continuity', DIOD: '612.3456 mV diode',
  CAP: '47.31234 nF', FREQ: '50.00123 Hz', PER: '19.99951 ms', TEMP: '23.45678 °C',
};

// prettier-ignore
const BY_UNIT: Readonly<Record<string, string>> = {
  V: 'VOLT', dB: 'VOLT', dBm: 'VOLT', A: 'CURR', Ω: 'RES', F: 'CAP', Hz: 'FREQ', s: 'PER', '°C': 'TEMP', '°F': 'TEMP',
};
const BY_MARK = { diode: 'DIOD', continuity: 'CONT', 'four-wire': 'FRES' };

function pathOf(display: Display): string {
  const path = Object.entries(BY_MARK).find(([mark]) => display.marks.has(mark))?.[1] ?? BY_UNIT[display.unit];
  if (!path) throw cannotShow(display);
  return path === 'VOLT' || path === 'CURR' ? `${path}:${display.marks.has('ac') ? 'AC' : 'DC'}` : path;
}

const numberOn = (display: Display): number => Number(`${digitsOf(display)}e${PREFIX_EXPONENTS[display.prefix]}`);

export interface FrontEndTraits {
  /** The first digit of its ranges. */
  rangeDigit: number;
  /** After a change of function it answers this many times with the old digits. */
  staleAnswers?: number;
  isStaleAfterRanging?: boolean;
}

/** The measuring half of an emulated meter. A change of function among its displays is a key on the front panel. */
export class FrontEnd {
  /** Undefined in autorange. */
  fixedRange: number | undefined;
  private probed: Display | undefined;
  private chosen: string | undefined;
  private last: 'function' | 'value' | undefined;
  private valuesRead = 0;
  private settled = { state: '', staleLeft: 0 };
  private lastValue: number | undefined;

  constructor(
    private readonly port: EmulatorPort,
    private readonly traits: FrontEndTraits,
  ) {}

  get display(): Display {
    this.probed ??= this.port.nextDisplay();
    return !this.chosen || this.chosen === pathOf(this.probed) ? this.probed : parseDisplay(STOCK[this.chosen] ?? '');
  }

  get path(): string {
    return pathOf(this.display);
  }

  /** In autorange, the smallest that holds the value among those with the display's prefix. */
  get range(): number {
    const { display } = this;
    const inPrefix = [1, 10, 100].map((decade) => decade * this.traits.rangeDigit);
    const size = display.state === 'ok' ? Math.abs(Number(digitsOf(display))) : 0;
    const auto = inPrefix.find((range) => size <= 1.2 * range) ?? (display.symbol === 'V' ? 1000 : inPrefix[2]);
    return this.fixedRange ?? Number(`${auto}e${PREFIX_EXPONENTS[display.prefix]}`);
  }

  get resolution(): number {
    const { state, prefix, decimals } = this.display;
    return state === 'ok' ? Number(`1e${PREFIX_EXPONENTS[prefix] - decimals}`) : this.range / 1e6;
  }

  choose(path: string | undefined, range?: number): void {
    this.chosen = path;
    this.fixedRange = range;
  }

  /** The display moves on here, but not at the query with which a client checks the value that it has just read. */
  askFunction(): string {
    if (this.valuesRead > (this.last === 'function' ? 0 : 1)) this.moveOn();
    this.last = 'function';
    return this.path;
  }

  /** Infinite in an overload, and NaN without a reading. */
  askValue(): number {
    if (this.last === 'value' && this.valuesRead > 0) this.moveOn();
    this.last = 'value';
    const { display, traits } = this;
    const state = [this.path, display.unit, traits.isStaleAfterRanging && this.hasRanges && this.range].join();
    if (state !== this.settled.state) this.settled = { state, staleLeft: traits.staleAnswers ?? 0 };
    const number = display.state === 'ok' ? numberOn(display) : display.negative ? -Infinity : Infinity;
    const isOver = this.fixedRange !== undefined && Math.abs(number) > 1.2 * this.fixedRange;
    const value = display.state === 'blank' ? NaN : isOver ? number * Infinity : number;
    if (this.settled.staleLeft-- > 0) return this.lastValue ?? value;
    this.valuesRead++;
    return (this.lastValue = value);
  }

  private get hasRanges(): boolean {
    return /VOLT|CURR|RES|CAP/.test(this.path);
  }

  private moveOn(): void {
    const before = this.probed;
    this.probed = this.port.nextDisplay();
    this.valuesRead = 0;
    if (before && pathOf(before) !== pathOf(this.probed)) this.choose(undefined);
  }
}
