// Names, line and request: libsigrok src/hardware/serial-lcr/api.c and src/lcr/vc4080.c.
import { LCR_CHANNELS } from '@shared/lcr/channels';
import type { Driver, Protocol } from '../driver';
import { fixedLength } from '../framing';
import { couldStartPacket, decodeVc4080, PACKET_BYTES } from './codec';
import { vc4080Emulation } from './emulator';

const protocol: Protocol = {
  id: 'vc4080',
  kind: 'lcr',
  channels: LCR_CHANNELS,
  framing: fixedLength(PACKET_BYTES, couldStartPacket),
  createDecoder: () => decodeVc4080,
  updateIntervalMs: 1500,
  // An answer takes 325 ms. "N" has even parity as it is, so it is the same byte at 8n1 and at 7e1.
  poll: { request: Buffer.from('N'), pauseMs: 175, timeoutMs: 1200 },
  emulation: vc4080Emulation,
};

const family = {
  protocol,
  serialcomm: '1200/8n1',
  cables: ['serial'],
  advice: 'Switch the meter on and plug its optical cable in. If it stays silent, try the line 1200/7e1.',
} as const;

export const models: readonly Driver[] = [
  {
    ...family,
    id: 'peaktech-2165',
    vendor: 'PeakTech',
    model: '2165',
    evidence: ['real captures', 'agrees with sigrok-cli'],
  },
  { ...family, id: 'voltcraft-4080', vendor: 'Voltcraft', model: '4080', evidence: ['agrees with sigrok-cli'] },
];
