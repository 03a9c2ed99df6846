// Frame formats, pseudo-comments and pauses: libsigrok, src/input/protocoldata.c.
import { fitting, parseValue, unknownWord, type Bus, type Pen, type Waveform } from './waveform';

const [SCL, SDA] = [0, 1];
/** A bit is drawn in six steps. */
const STEP = 1 / 6;
const PAUSE_BITS = 5;

class I2cWaveform implements Waveform {
  private acknowledgements = 0;
  private started = false;
  /** The address last written to since the last STOP. */
  private addressed: number | undefined;

  constructor(
    private readonly pen: Pen,
    private readonly addressBits: number,
  ) {}

  value(value: number): void {
    this.byte(fitting(value, 8), this.takeAcknowledgement());
  }

  command(name: string, argument: string | undefined): void {
    if (name === 'start' || name === 'repeat-start') this.start();
    else if (name === 'stop') this.stop();
    else if (name === 'addr-write' || name === 'addr-read') this.address(parseValue(argument), name === 'addr-read');
    else if (name === 'ack-next') this.acknowledgements = parseValue(argument ?? '1');
    else throw unknownWord(name, 'I²C command', 'start, repeat-start, stop, addr-write=, addr-read= or ack-next');
  }

  rest(): void {
    this.pen.set(SCL, 1).set(SDA, 1).endFrame(11);
  }

  private start(): void {
    const { pen } = this;
    pen
      .hold(PAUSE_BITS)
      .set(SDA, 1)
      .hold(STEP)
      .set(SCL, 1)
      .hold(2 * STEP);
    pen
      .set(SDA, 0)
      .hold(2 * STEP)
      .set(SCL, 0)
      .hold(STEP + PAUSE_BITS)
      .endFrame();
    this.started = true;
  }

  private stop(): void {
    const { pen } = this;
    pen.hold(PAUSE_BITS).set(SCL, 0).hold(STEP).set(SDA, 0).hold(STEP);
    pen
      .set(SCL, 1)
      .hold(2 * STEP)
      .set(SDA, 1)
      .hold(2 * STEP + PAUSE_BITS)
      .endFrame();
    this.started = false;
    this.addressed = undefined;
  }

  private address(address: number, reads: boolean): void {
    fitting(address, this.addressBits);
    const acknowledged = this.takeAcknowledgement();
    if (this.addressBits === 7) return this.byte((address << 1) | Number(reads), acknowledged);
    this.byte(0xf0 | ((address >> 8) << 1) | Number(reads), acknowledged);
    // A device that was just written to knows that the read is meant for it.
    if (!reads || address !== this.addressed) this.byte(address & 0xff, acknowledged);
    this.addressed = reads ? undefined : address;
  }

  private takeAcknowledgement(): boolean {
    return this.acknowledgements-- > 0;
  }

  private byte(value: number, acknowledged: boolean): void {
    // Without this, a value before any start would be lost.
    if (!this.started) this.start();
    const { pen } = this;
    const bits = (value << 1) | Number(!acknowledged);
    pen.hold(1);
    for (let shift = 8; shift >= 0; shift--) {
      pen
        .hold(STEP)
        .set(SDA, (bits >> shift) & 1)
        .hold(STEP);
      pen
        .set(SCL, 1)
        .hold(3 * STEP)
        .set(SCL, 0)
        .hold(STEP);
    }
    pen.hold(1).endFrame();
  }
}

export const i2c: Bus = {
  channels: ['scl', 'sda'],
  sampleRateHz: 10_000_000,
  bitRateHz: 400_000,
  leastBitSamples: 4,
  prefersText: true,
  create(pen, format) {
    const unknown = format.find((word) => word !== 'addr-7bit' && word !== 'addr-10bit');
    if (unknown) throw unknownWord(unknown, 'I²C frame format', 'addr-7bit or addr-10bit');
    return new I2cWaveform(pen, format.at(-1) === 'addr-10bit' ? 10 : 7);
  },
};
