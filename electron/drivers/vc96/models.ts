// Names and lines: libsigrok src/hardware/serial-dmm/api.c.
import { MAIN_ONLY, type Driver, type Protocol } from '../driver';
import { fixedLength } from '../framing';
import { decodeVc96, PACKET_BYTES } from './codec';
import { vc96Emulation } from './emulator';

const protocol: Protocol = {
  id: 'vc96',
  channels: MAIN_ONLY,
  framing: fixedLength(PACKET_BYTES, (byte) => 'DAOBh'.includes(String.fromCharCode(byte))),
  createDecoder: () => decodeVc96,
  updateIntervalMs: 1500,
  emulation: vc96Emulation,
};

export const models: readonly Driver[] = [
  {
    id: 'voltcraft-vc96',
    vendor: 'Voltcraft',
    model: 'VC-96',
    protocol,
    serialcomm: '1200/8n2',
    cables: ['serial'],
    advice: 'Plug the data cable in, and switch on the meter and its RS232 output.',
    evidence: ['agrees with sigrok-cli'],
  },
];
