// Names and lines: libsigrok src/hardware/serial-dmm/api.c. Keys: its README.devices.
import type { Driver, Protocol } from '../driver';
import { fixedLength } from '../framing';
import { decodeVc870, PACKET_BYTES } from './codec';
import { vc870Emulation } from './emulator';

const protocol: Protocol = {
  id: 'vc870',
  channels: [
    { name: 'main', label: 'Main' },
    { name: 'apparent-power', label: 'Apparent power' },
    { name: 'frequency', label: 'Frequency' },
  ],
  framing: fixedLength(PACKET_BYTES, (byte) => byte >> 4 === 3),
  createDecoder: () => decodeVc870,
  updateIntervalMs: 1000,
  emulation: vc870Emulation,
};

export const models: readonly Driver[] = [
  {
    id: 'voltcraft-vc870',
    vendor: 'Voltcraft',
    model: 'VC-870',
    protocol,
    serialcomm: '9600/8n1/rts=0/dtr=1',
    cables: ['serial', 'hid/ch9325'],
    advice: 'Push the optical cable fully into the meter, and hold its REL/PC key for a second.',
    evidence: ['agrees with sigrok-cli'],
  },
];
