// Names and lines: libsigrok src/hardware/serial-dmm/api.c.
import { MAIN_ONLY, type Driver, type Protocol } from '../driver';
import { fixedLength } from '../framing';
import { decodeQm1578, PACKET_BYTES } from './codec';
import { qm1578Emulation } from './emulator';

const protocol: Protocol = {
  id: 'qm1578',
  channels: MAIN_ONLY,
  framing: fixedLength(PACKET_BYTES),
  createDecoder: () => decodeQm1578,
  updateIntervalMs: 1500,
  emulation: qm1578Emulation,
};

export const models: readonly Driver[] = [
  {
    id: 'digitech-qm1578',
    vendor: 'Digitech',
    model: 'QM1578',
    protocol,
    serialcomm: '115200/8n1',
    cables: ['bt/qm1578'],
    advice: 'Switch on the meter and its Bluetooth, and close the app on any phone that is connected to it.',
    evidence: ['documents only'],
  },
];
