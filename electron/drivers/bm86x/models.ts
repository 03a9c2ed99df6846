// Name: libsigrok src/hardware/serial-dmm/api.c.
import { BU86X_ROW, bu86xPoll, LCD_BYTES } from '../brymen-lcd/bu86x';
import { DUAL_CHANNELS } from '../brymen-lcd/display';
import type { Driver, Protocol } from '../driver';
import { fixedLength } from '../framing';
import { decodeBm86x, SERIES } from './codec';
import { bm86xEmulation } from './emulator';

const protocol: Protocol = {
  id: 'bm86x',
  channels: DUAL_CHANNELS,
  framing: fixedLength(LCD_BYTES),
  createDecoder: () => decodeBm86x,
  updateIntervalMs: 2000,
  poll: bu86xPoll(SERIES),
  emulation: bm86xEmulation,
};

export const models: readonly Driver[] = [
  { id: 'brymen-bm86x', model: 'BM86x', protocol, ...BU86X_ROW, evidence: ['agrees with sigrok-cli'], common: true },
];
