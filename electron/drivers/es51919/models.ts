// Names and line: libsigrok src/hardware/serial-lcr/api.c. The key to press: its README.devices.
import { LCR_CHANNELS } from '@shared/lcr/channels';
import type { Driver, Protocol } from '../driver';
import { fixedLength } from '../framing';
import { decodeEs51919, PACKET_BYTES } from './codec';
import { steppedCapacitor } from './demo';
import { es51919Emulation } from './emulator';

const protocol: Protocol = {
  id: 'es51919',
  kind: 'lcr',
  channels: LCR_CHANNELS,
  framing: fixedLength(PACKET_BYTES, (byte) => byte === 0),
  createDecoder: () => decodeEs51919,
  updateIntervalMs: 1500,
  emulation: es51919Emulation,
};

const family = {
  protocol,
  serialcomm: '9600/8n1/rts=1/dtr=1',
  cables: ['serial'],
  advice: 'Plug the cable in, and press the key marked PC, USB or RS232 until its symbol shows.',
  evidence: ['agrees with sigrok-cli'],
} as const;

export const models: readonly Driver[] = [
  {
    ...family,
    id: 'deree-de5000',
    vendor: 'DER EE',
    model: 'DE-5000',
    demo: { name: 'Capacitor', order: 4, display: steppedCapacitor },
  },
  { ...family, id: 'mastech-ms5308', vendor: 'MASTECH', model: 'MS5308' },
  { ...family, id: 'peaktech-2170', vendor: 'PeakTech', model: '2170' },
  {
    ...family,
    id: 'uni-t-ut612',
    vendor: 'UNI-T',
    model: 'UT612',
    cables: ['hid/cp2110'],
    evidence: ['real captures', 'agrees with sigrok-cli'],
  },
];
