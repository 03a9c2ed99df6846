// Names and lines: libsigrok src/hardware/serial-dmm/api.c. Keys: its README.devices.
import { MAIN_ONLY, type Driver, type Protocol } from '../driver';
import { fixedLength } from '../framing';
import { decodeBm25x, PACKET_BYTES } from './codec';
import { bm25xEmulation } from './emulator';

const protocol: Protocol = {
  id: 'bm25x',
  channels: MAIN_ONLY,
  framing: fixedLength(PACKET_BYTES, (byte) => byte === 0x02),
  createDecoder: () => decodeBm25x,
  updateIntervalMs: 1000,
  emulation: bm25xEmulation,
};

export const models: readonly Driver[] = [
  {
    id: 'brymen-bm25x',
    vendor: 'Brymen',
    model: 'BM25x',
    protocol,
    serialcomm: '9600/8n1/rts=1/dtr=1',
    cables: ['serial'],
    advice: 'Fit the BC-20X cable, and hold the HOLD key while you switch the meter on.',
    evidence: ['agrees with sigrok-cli'],
  },
];
