// Names and lines: libsigrok src/hardware/serial-dmm/api.c. Keys: its README.devices.
import { MAIN_ONLY, type Driver, type Protocol } from '../driver';
import { fixedLength } from '../framing';
import { decodeAsycii, PACKET_BYTES } from './codec';
import { asyciiEmulation } from './emulator';

const protocol: Protocol = {
  id: 'asycii',
  channels: MAIN_ONLY,
  framing: fixedLength(PACKET_BYTES),
  createDecoder: () => decodeAsycii,
  updateIntervalMs: 2000,
  emulation: asyciiEmulation,
};

export const models: readonly Driver[] = [
  {
    id: 'metrix-mx56c',
    vendor: 'Metrix',
    model: 'MX56C',
    protocol,
    serialcomm: '2400/8n1',
    cables: ['serial'],
    advice: 'Fit the infrared adapter and press PRINT. Hold PRINT to set how often the meter sends.',
    evidence: ['agrees with sigrok-cli'],
  },
];
