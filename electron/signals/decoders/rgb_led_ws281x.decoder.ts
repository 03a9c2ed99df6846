// Times, names, options and sample ranges: libsigrokdecode, decoders/rgb_led_ws281x.
import { choice } from '../options';
import type { Decoding, LineContext, LineDecoder, Shape } from './decoder';
import { lowerHex } from './digits';
import { pulseAfter } from './pulses';

const declaration = {
  id: 'rgb_led_ws281x',
  name: 'RGB LED (WS281x)',
  description: 'Strings of WS2811, WS2812 and similar LEDs',
  channels: { din: { label: 'DIN', required: true } },
  options: {
    wireorder: choice(
      'Order on the wire',
      ['BGR', 'BRG', 'GBR', 'GRB', 'RBG', 'RGB', 'RWBG', 'RWGB', 'RGBW', 'GRBW'],
      'GRB',
    ),
    textorder: choice('Order in the text', ['wire', 'RGB[W]', 'RGB', 'RGBW', 'RGWB'], 'RGB[W]'),
  },
  rows: {
    bits: { label: 'Bits', classes: ['bit', 'reset'], detail: true },
    'rgb-comps': { label: 'Components', classes: ['r', 'g', 'b', 'w'] },
    'rgb-vals': { label: 'Colours', classes: ['rgb'] },
  },
  binary: [],
} as const satisfies Shape;

type Component = 'r' | 'g' | 'b' | 'w';

const RESET_SECONDS = 50e-6;
const HALF_BIT_SECONDS = 625e-9;

const componentsOf = (order: string): Component[] => order.toLowerCase().match(/[rgbw]/g) as Component[];

function* decode({ lines, options, annotate, sampleCount, sampleRateHz }: LineContext<typeof declaration>): Decoding {
  const wire = componentsOf(options.wireorder);
  const shown =
    options.textorder === 'wire' ? wire : componentsOf(options.textorder).filter((each) => wire.includes(each));
  const resetSamples = Math.round(sampleRateHz() * RESET_SECONDS) + 1;
  /** The start of each bit of the present LED. */
  const starts: number[] = [];
  let bits = 0;

  const report = (end: number): void => {
    const textOf = (component: Component): string =>
      lowerHex((bits >>> (8 * (wire.length - 1 - wire.indexOf(component)))) & 0xff);
    wire.forEach((component, index) =>
      annotate[component]?.(starts[8 * index] as number, starts[8 * index + 8] ?? end, textOf(component)),
    );
    annotate.rgb?.(starts[0] as number, end, `#${shown.map(textOf).join('')}`);
  };

  for (let pulse = pulseAfter(lines.din, 1, 0); pulse.end < Infinity;) {
    const { start, end: fall } = pulse;
    pulse = pulseAfter(lines.din, 1, fall);
    const resets = fall + resetSamples <= Math.min(pulse.start, sampleCount - 1);
    if (!resets && pulse.start === Infinity) return;
    // The last bit before a reset has no period of its own to be measured against.
    const previous = starts.at(-1);
    const lastThreshold =
      previous === undefined ? Math.trunc(sampleRateHz() * HALF_BIT_SECONDS) : (start - previous) / 2;
    const bit = Number(resets ? fall - start >= lastThreshold : fall - start > (pulse.start - start) / 2);
    const end = resets ? fall : pulse.start;
    annotate.bit?.(start, end, String(bit));
    bits = (bits << 1) | bit;
    const complete = starts.push(start) === 8 * wire.length;
    if (complete) report(end);
    if (resets) annotate.reset?.(fall, fall + resetSamples, 'RESET');
    if (!complete && !resets) continue;
    starts.length = 0;
    yield end;
  }
}

export const decoder: LineDecoder<typeof declaration> = { declaration, decode };
