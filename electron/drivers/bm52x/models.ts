// Names: libsigrok src/hardware/serial-dmm/api.c.
import { BU86X_ROW, bu86xPoll, LCD_BYTES } from '../brymen-lcd/bu86x';
import { DUAL_CHANNELS } from '../brymen-lcd/display';
import type { Driver, Protocol } from '../driver';
import { fixedLength } from '../framing';
import { BM52X, bm52xFraming, BM82X, createLcdDecoder } from './codec';
import { bm52xEmulation, bm82xEmulation } from './emulator';
import { bm52xMemory } from './memory';

const bm82x: Protocol = {
  id: 'bm82x',
  channels: DUAL_CHANNELS,
  framing: fixedLength(LCD_BYTES),
  createDecoder: () => createLcdDecoder(BM82X),
  updateIntervalMs: 2000,
  poll: bu86xPoll(BM82X),
  emulation: bm82xEmulation,
};

const bm52x: Protocol = {
  ...bm82x,
  id: 'bm52x',
  abilities: ['recordings'],
  framing: bm52xFraming,
  createDecoder: () => createLcdDecoder(BM52X),
  poll: bu86xPoll(BM52X),
  connect: async (meter) => ({ memory: bm52xMemory(meter) }),
  emulation: bm52xEmulation,
};

export const models: readonly Driver[] = [
  { id: 'brymen-bm52x', model: 'BM52x', protocol: bm52x, ...BU86X_ROW, evidence: ['documents only'] },
  { id: 'brymen-bm82x', model: 'BM82x', protocol: bm82x, ...BU86X_ROW, evidence: ['documents only'] },
];
