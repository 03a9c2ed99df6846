// Timing of real meters: antoinecellerier/dmm-tools docs/research/ut181.
import type { Decoder } from '../driver';
import { hasGoodChecksum, KIND, messageIn, type Message } from './frame';
import { readScreen } from './screen';

/** A frame comes every 100 ms, but the display changes every 500 ms, or every 700 to 900 ms for temperature. */
const FRAMES_PER_UPDATE = 5;
const FRAMES_PER_TEMPERATURE_UPDATE = 8;
/** An update may be this late without the one before being counted twice. */
const LATE_FRAMES = 2;

export const RECORDING_INFO_BYTES = 48;

function isAnswer({ kind, body }: Message): boolean {
  switch (kind) {
    case KIND.reply:
      return ['OK', 'ER'].includes(body.toString('latin1'));
    case KIND.recordingInfo:
      return body.length === RECORDING_INFO_BYTES;
    case KIND.count:
      return body.length === 3;
    case KIND.saved:
      return body.length > 4;
    default:
      return kind === KIND.samples;
  }
}

/** One reading for each update of the display: when it changes, or when an update must have left it as it was. */
export function createUt181aDecoder(): Decoder {
  let signature = '';
  let framesSinceUpdate = 0;
  return (frame) => {
    if (!hasGoodChecksum(frame)) return undefined;
    const message = messageIn(frame);
    if (message.kind !== KIND.display) return isAnswer(message) ? [] : undefined;
    const screen = readScreen(message.body);
    if (!screen) return undefined;
    const period = screen.main.quantity === 'temperature' ? FRAMES_PER_TEMPERATURE_UPDATE : FRAMES_PER_UPDATE;
    if (screen.signature !== signature) framesSinceUpdate = 0;
    else if (++framesSinceUpdate < period + LATE_FRAMES) return [];
    else framesSinceUpdate -= period;
    signature = screen.signature;
    return [screen.main, ...screen.others];
  };
}
