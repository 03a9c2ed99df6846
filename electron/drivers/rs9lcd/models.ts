// Names and lines: libsigrok src/hardware/serial-dmm/api.c. Keys: its README.devices.
import { MAIN_ONLY, type Driver, type Protocol } from '../driver';
import { fixedLength } from '../framing';
import { decodeRs9lcd, PACKET_BYTES } from './codec';
import { rs9lcdEmulation } from './emulator';

const protocol: Protocol = {
  id: 'rs9lcd',
  channels: MAIN_ONLY,
  framing: fixedLength(PACKET_BYTES),
  createDecoder: () => decodeRs9lcd,
  updateIntervalMs: 1000,
  emulation: rs9lcdEmulation,
};

export const models: readonly Driver[] = [
  {
    id: 'radioshack-22-812',
    vendor: 'RadioShack',
    model: '22-812',
    protocol,
    serialcomm: '4800/8n1/rts=0/dtr=1',
    cables: ['serial'],
    advice: 'Hold the SELECT and RANGE keys together until RS232 shows.',
    evidence: ['agrees with sigrok-cli'],
  },
];
