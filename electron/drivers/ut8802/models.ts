import { MAIN_ONLY, type Driver, type Protocol } from '../driver';
import { fixedLength } from '../framing';
import { decodeUt8802, HEADER, PACKET_BYTES } from './codec';
import { ut8802Emulation } from './emulator';

const ut8802: Protocol = {
  id: 'ut8802',
  channels: MAIN_ONLY,
  framing: fixedLength(PACKET_BYTES, (byte) => byte === HEADER),
  createDecoder: () => decodeUt8802,
  updateIntervalMs: 1000,
  emulation: ut8802Emulation,
};

export const models: readonly Driver[] = [
  {
    id: 'uni-t-ut8802',
    aliases: ['uni-t-ut8802e', 'uni-t-ut8802n'],
    vendor: 'UNI-T',
    model: 'UT8802E',
    protocol: ut8802,
    serialcomm: '9600/8n1',
    cables: ['hid/cp2110'],
    advice: 'Connect the USB socket on the back of the meter and switch it on. It sends readings unasked.',
    evidence: ['documents only'],
  },
];
