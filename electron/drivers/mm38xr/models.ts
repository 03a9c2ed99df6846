// Names and lines: libsigrok src/hardware/serial-dmm/api.c. Keys: its README.devices.
import { MAIN_ONLY, type Driver, type Protocol } from '../driver';
import { fixedLength } from '../framing';
import { decodeMm38xr, PACKET_BYTES } from './codec';
import { mm38xrEmulation } from './emulator';

const protocol: Protocol = {
  id: 'mm38xr',
  channels: MAIN_ONLY,
  framing: fixedLength(PACKET_BYTES, (byte) => byte === 0x30 || byte === 0x31),
  createDecoder: () => decodeMm38xr,
  updateIntervalMs: 1000,
  emulation: mm38xrEmulation,
};

export const models: readonly Driver[] = [
  {
    id: 'meterman-38xr',
    vendor: 'Meterman',
    model: '38XR',
    protocol,
    serialcomm: '9600/8n1/rts=0/dtr=1',
    cables: ['serial'],
    advice: 'Fit the optical cable, and press the RS232 key.',
    evidence: ['documents only'],
  },
];
