// Frame formats, pseudo-comments and pauses: libsigrok, src/input/protocoldata.c.
import { LineFault } from '../inputs/line-fault';
import { fitting, parseValue, unknownWord, type Bus, type Pen, type Waveform } from './waveform';

const [SCK, MISO, MOSI, CS] = [0, 1, 2, 3];
const WORD_BITS = 8;

type Side = 'mosi' | 'miso';

/** Which lines the values fill, in turn. */
const ORDERS = new Map<string, Side[]>([
  ['mosi-only', ['mosi']],
  ['miso-only', ['miso']],
  ['mosi-then-miso', ['mosi', 'miso']],
  ['miso-then-mosi', ['miso', 'mosi']],
]);

class SpiWaveform implements Waveform {
  private readonly format = { cpol: 0, cpha: 0, selected: 0, msbFirst: true };
  private order: Side[] = ['mosi', 'miso'];
  private readonly fixed: Partial<Record<Side, number>> = {};
  private word: Partial<Record<Side, number>> = {};
  private wordsUntilRelease = 0;

  constructor(
    private readonly pen: Pen,
    words: readonly string[],
  ) {
    const { format } = this;
    for (const word of words) {
      const digit = Number(word.at(-1));
      if (/^cs-(low|high)$/.test(word)) format.selected = Number(word === 'cs-high');
      else if (/^[lm]sb-first$/.test(word)) format.msbFirst = word === 'msb-first';
      else if (/^mode=[0-3]$/.test(word)) Object.assign(format, { cpol: digit >> 1, cpha: digit & 1 });
      else if (/^cp(ol|ha)=[01]$/.test(word)) format[word.startsWith('cpol') ? 'cpol' : 'cpha'] = digit;
      else if (word !== 'bits=8') {
        throw unknownWord(
          word,
          'SPI frame format',
          'cs-low, cs-high, bits=8, mode=, cpol=, cpha=, msb-first or lsb-first',
        );
      }
    }
    pen.set(SCK, format.cpol);
  }

  value(value: number): void {
    const side = this.order.find((each) => this.word[each] === undefined) as Side;
    this.word[side] = fitting(value, WORD_BITS);
    if (side !== this.order.at(-1)) return;
    const { pen, format } = this;
    const { mosi = 0, miso = 0 } = { ...this.word, ...this.fixed };
    this.word = {};
    // Without this, a value before any cs-assert would be lost.
    this.select(true).hold(2);
    for (let index = 0; index < WORD_BITS; index++) {
      const shift = format.msbFirst ? WORD_BITS - 1 - index : index;
      pen.set(MOSI, (mosi >> shift) & 1).set(MISO, (miso >> shift) & 1);
      pen.set(SCK, format.cpol ^ format.cpha).hold(0.5);
      pen.set(SCK, format.cpol ^ format.cpha ^ 1).hold(0.5);
    }
    pen.set(SCK, format.cpol).hold(1);
    const releases = --this.wordsUntilRelease === 0;
    this.select(!releases)
      .hold(releases ? 1 + WORD_BITS : 1)
      .endFrame(4);
  }

  command(name: string, argument: string | undefined, radix: number): void {
    const order = ORDERS.get(name);
    if (order || name === 'cs-release') this.checkWhole();
    if (order) {
      this.order = order;
      for (const side of order) Reflect.deleteProperty(this.fixed, side);
    } else if (name === 'mosi-fixed' || name === 'miso-fixed') {
      this.fixed[name === 'mosi-fixed' ? 'mosi' : 'miso'] = fitting(parseValue(argument, radix), WORD_BITS);
    } else if (name === 'cs-assert' || name === 'cs-auto-next') {
      this.wordsUntilRelease = name === 'cs-assert' ? 0 : parseValue(argument);
      this.select(true);
    } else if (name === 'cs-release' || name === 'idle') {
      if (name === 'cs-release') this.wordsUntilRelease = 0;
      (name === 'idle' ? this.pen : this.select(false)).hold(WORD_BITS + 4).endFrame();
    } else {
      const known = `${[...ORDERS.keys()].join(', ')}, mosi-fixed=, miso-fixed=, cs-assert, cs-release, cs-auto-next= or idle`;
      throw unknownWord(name, 'SPI command', known);
    }
  }

  rest(): void {
    this.checkWhole();
    this.select(false)
      .set(MOSI, 0)
      .set(MISO, 0)
      .endFrame(2 * WORD_BITS + 5);
  }

  private select(selected: boolean): Pen {
    return this.pen.set(CS, selected ? this.format.selected : 1 - this.format.selected);
  }

  private checkWhole(): void {
    if (Object.keys(this.word).length === 0) return;
    throw new LineFault(
      'The last SPI word has a value for only one of MOSI and MISO. Add the other, or "# spi: mosi-only".',
    );
  }
}

export const spi: Bus = {
  channels: ['sck', 'miso', 'mosi', 'cs'],
  sampleRateHz: 10_000_000,
  bitRateHz: 1_000_000,
  leastBitSamples: 2,
  prefersText: true,
  create: (pen, format) => new SpiWaveform(pen, format),
};
