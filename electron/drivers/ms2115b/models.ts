// Name and line: libsigrok src/hardware/serial-dmm/api.c.
import { MAIN_ONLY, type Driver, type Protocol } from '../driver';
import { createMs2115bDecoder, ms2115bFraming } from './codec';
import { ms2115bEmulation } from './emulator';

const protocol: Protocol = {
  id: 'ms2115b',
  channels: [...MAIN_ONLY, { name: 'frequency', label: 'Frequency' }, { name: 'duty-cycle', label: 'Duty cycle' }],
  framing: ms2115bFraming,
  createDecoder: createMs2115bDecoder,
  updateIntervalMs: 1000,
  emulation: ms2115bEmulation,
};

export const models: readonly Driver[] = [
  {
    id: 'mastech-ms2115b',
    vendor: 'MASTECH',
    model: 'MS2115B',
    protocol,
    serialcomm: '1200/8n1',
    cables: ['serial'],
    advice: 'Plug the USB cable in, which appears as a serial port, and switch on the clamp and its USB output.',
    evidence: ['agrees with sigrok-cli'],
  },
];
