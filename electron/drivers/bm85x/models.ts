// Name and line: libsigrok src/hardware/serial-dmm/api.c.
import { MAIN_ONLY, type Driver, type Protocol } from '../driver';
import { bm85xFraming, decodeBm85x, READING_REQUEST } from './codec';
import { bm85xEmulation } from './emulator';
import { keepAwake, pulseRts } from './wake';

const protocol: Protocol = {
  id: 'bm85x',
  channels: MAIN_ONLY,
  framing: bm85xFraming,
  createDecoder: () => decodeBm85x,
  updateIntervalMs: 2000,
  poll: { request: READING_REQUEST, pauseMs: 200, timeoutMs: 2000 },
  wake: pulseRts,
  connect: keepAwake,
  emulation: bm85xEmulation,
};

export const models: readonly Driver[] = [
  {
    id: 'brymen-bm85x',
    // Its name up to libsigrok 0.5.
    aliases: ['brymen-bm857'],
    vendor: 'Brymen',
    model: 'BM85x',
    protocol,
    serialcomm: '9600/8n1/dtr=1/rts=1',
    cables: ['serial'],
    advice: 'Fit the optical cable and switch the meter on. A pulse on RTS wakes it, so a USB adapter must pass RTS.',
    evidence: ['agrees with sigrok-cli'],
  },
];
