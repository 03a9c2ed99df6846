// Names and lines: libsigrok src/hardware/serial-dmm/api.c.
import { MAIN_ONLY, type Driver, type Protocol } from '../driver';
import { fixedLength } from '../framing';
import { decodeMs8250d, PACKET_BYTES } from './codec';
import { ms8250dEmulation } from './emulator';

const protocol: Protocol = {
  id: 'ms8250d',
  channels: MAIN_ONLY,
  framing: fixedLength(PACKET_BYTES),
  createDecoder: () => decodeMs8250d,
  updateIntervalMs: 1000,
  emulation: ms8250dEmulation,
};

export const models: readonly Driver[] = [
  {
    id: 'mastech-ms8250d',
    vendor: 'MASTECH',
    model: 'MS8250D',
    protocol,
    serialcomm: '2400/8n1/rts=0/dtr=1',
    cables: ['serial'],
    advice: 'Plug the USB cable in, which appears as a serial port, and switch on the meter and its USB output.',
    evidence: ['agrees with sigrok-cli'],
  },
];
