import { cannotShow, type Display } from '../emulation/display';
import { streamingMeter } from '../emulation/emulation';
import { lcdText } from '../emulation/lcd-layout';

function encode(display: Display): Uint8Array {
  if (display.state === 'overload') return Buffer.from('OVERRNG\r\n');
  if (display.state !== 'ok' || display.unit) throw cannotShow(display);
  return Buffer.from(`${display.negative ? '-' : '+'}${lcdText(display, 5).padEnd(6, '.')}\r\n`);
}

export const m2110Emulation = streamingMeter(500, ['1.0187', '-29.999', '230.45', '-0.0012', '1000.0', 'OL'], encode);
