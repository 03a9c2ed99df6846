// Name and line: libsigrok src/hardware/serial-dmm/api.c. Key: its README.devices.
import { MAIN_ONLY, type Driver, type Protocol } from '../driver';
import { createM2110Decoder, m2110Framing } from './codec';
import { m2110Emulation } from './emulator';

const protocol: Protocol = {
  id: 'm2110',
  channels: MAIN_ONLY,
  framing: m2110Framing,
  createDecoder: createM2110Decoder,
  updateIntervalMs: 1500,
  emulation: m2110Emulation,
};

export const models: readonly Driver[] = [
  {
    id: 'bbcgm-2010',
    vendor: 'BBC Goertz Metrawatt',
    model: 'M2110',
    protocol,
    serialcomm: '1200/7n2',
    cables: ['serial'],
    advice: 'Press Start/Reset briefly on the interface panel. The meter sends its digits without a unit.',
    evidence: ['documents only'],
  },
];
