// Names and lines: libsigrok src/hardware/uni-t-dmm/api.c.
import { MAIN_ONLY, type Driver, type Protocol } from '../driver';
import { fixedLength } from '../framing';
import { decodeUt372, PACKET_BYTES } from './codec';
import { ut372Emulation } from './emulator';

const protocol: Protocol = {
  id: 'ut372',
  kind: 'other',
  channels: MAIN_ONLY,
  framing: fixedLength(PACKET_BYTES),
  createDecoder: () => decodeUt372,
  updateIntervalMs: 2000,
  emulation: ut372Emulation,
};

export const models: readonly Driver[] = [
  {
    id: 'uni-t-ut372',
    vendor: 'UNI-T',
    model: 'UT372',
    protocol,
    serialcomm: '2400/8n1',
    cables: ['hid/ch9325'],
    advice: 'Plug the USB cable in, and switch USB on in the set-up menu of the tachometer.',
    evidence: ['documents only'],
  },
];
