// Frame formats, pseudo-comments and pauses: libsigrok, src/input/protocoldata.c.
import { parityOf } from '../decoders/digits';
import { fitting, unknownWord, type Bus } from './waveform';

export const uart: Bus = {
  channels: ['rxtx'],
  sampleRateHz: 1_000_000,
  bitRateHz: 115_200,
  leastBitSamples: 1,
  prefersText: false,
  create(pen, format) {
    const idle = format.includes('inverted') ? 0 : 1;
    let [dataBits, parity, stopBits] = [8, 'n', 1];
    for (const word of format.filter((each) => each !== 'inverted')) {
      const match = /^([5-9])([neo])(\d{1,2}(?:\.5)?)$/.exec(word);
      if (!match) throw unknownWord(word, 'UART frame format', 'one such as 8n1, 7e2 or 8n1.5, and inverted');
      [dataBits, parity, stopBits] = [Number(match[1]), String(match[2]), Number(match[3])];
    }
    const frameBits = 1 + dataBits + (parity === 'n' ? 0 : 1) + stopBits;
    const draw = (bit: number, bits = 1): void => void pen.set(0, bit === idle).hold(bits);
    return {
      value(value) {
        fitting(value, dataBits);
        draw(0);
        for (let index = 0; index < dataBits; index++) draw((value >> index) & 1);
        if (parity !== 'n') draw(parityOf(value) ^ (parity === 'o' ? 1 : 0));
        draw(1, stopBits + 2);
        pen.endFrame();
      },
      command(name) {
        if (name !== 'break' && name !== 'idle') throw unknownWord(name, 'UART command', 'break or idle');
        // A break lasts a bit longer than a frame, so that rounding cannot make it a character.
        draw(name === 'idle' ? 1 : 0, frameBits + (name === 'break' ? 1 : 0));
        draw(1, name === 'break' ? 5 : 6);
        pen.endFrame();
      },
      rest: () => pen.set(0, idle).endFrame(Math.ceil(frameBits) + 2),
    };
  },
};
