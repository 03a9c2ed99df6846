// Names and lines: libsigrok src/hardware/serial-dmm/api.c and uni-t-dmm/api.c. Keys: its README.devices.
import { MAIN_ONLY, type Driver, type Protocol } from '../driver';
import { fixedLength } from '../framing';
import { LINE_BYTES, refusingLineTails } from '../line-tails';
import { decodeUt71x, PACKET_BYTES } from './codec';
import { ut71xEmulation } from './emulator';

const protocol: Protocol = {
  id: 'ut71x',
  channels: MAIN_ONLY,
  framing: fixedLength(PACKET_BYTES),
  createDecoder: () => refusingLineTails(decodeUt71x, Object.values(LINE_BYTES)),
  updateIntervalMs: 1500,
  emulation: ut71xEmulation,
};

const shared = {
  protocol,
  serialcomm: '2400/7o1/rts=0/dtr=1',
  cables: ['serial', 'hid/ch9325'],
  advice:
    'Connect the cable, and hold the SEND key (shared with MAXMIN on most models) until SEND shows. EXIT stops it.',
  evidence: ['agrees with sigrok-cli'],
} as const;

export const models: readonly Driver[] = [
  { id: 'tenma-72-7730', vendor: 'Tenma', model: '72-7730', ...shared },
  { id: 'tenma-72-7732', vendor: 'Tenma', model: '72-7732', ...shared },
  { id: 'tenma-72-9380a', vendor: 'Tenma', model: '72-9380A', ...shared },
  { id: 'uni-t-ut71a', vendor: 'UNI-T', model: 'UT71A', ...shared },
  { id: 'uni-t-ut71b', vendor: 'UNI-T', model: 'UT71B', ...shared },
  { id: 'uni-t-ut71c', vendor: 'UNI-T', model: 'UT71C', ...shared, common: true },
  { id: 'uni-t-ut71d', vendor: 'UNI-T', model: 'UT71D', ...shared },
  { id: 'uni-t-ut71e', vendor: 'UNI-T', model: 'UT71E', ...shared },
  { id: 'uni-t-ut804', vendor: 'UNI-T', model: 'UT804', ...shared },
  { id: 'voltcraft-vc920', vendor: 'Voltcraft', model: 'VC-920', ...shared },
  { id: 'voltcraft-vc940', vendor: 'Voltcraft', model: 'VC-940', ...shared },
  { id: 'voltcraft-vc960', vendor: 'Voltcraft', model: 'VC-960', ...shared },
];
