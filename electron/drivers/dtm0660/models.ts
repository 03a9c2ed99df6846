// Names and lines: libsigrok src/hardware/serial-dmm/api.c.
import { MAIN_ONLY, type Driver, type Protocol } from '../driver';
import { fixedLength } from '../framing';
import { decodeDtm0660, PACKET_BYTES } from './codec';
import { dtm0660Emulation } from './emulator';

const protocol: Protocol = {
  id: 'dtm0660',
  channels: MAIN_ONLY,
  framing: fixedLength(PACKET_BYTES, (byte) => byte >> 4 === 1),
  createDecoder: () => decodeDtm0660,
  updateIntervalMs: 1000,
  emulation: dtm0660Emulation,
};

const shared = {
  protocol,
  serialcomm: '2400/8n1/rts=0/dtr=1',
  cables: ['serial'],
  advice: 'Plug the data cable in, and switch on the output with the key marked USB or RS232.',
  evidence: ['agrees with sigrok-cli'],
} as const;

export const models: readonly Driver[] = [
  { id: 'peaktech-3415', vendor: 'PeakTech', model: '3415', ...shared },
  { id: 'velleman-dvm4100', vendor: 'Velleman', model: 'DVM4100', ...shared },
];
