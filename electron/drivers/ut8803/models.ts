import { MAIN_ONLY, type Driver, type Protocol } from '../driver';
import { keySession, keySettings, type Key } from '../keys';
import { frameOf, framesUpTo } from '../ut61plus/frame';
import { decodeUt8803, READING_BYTES } from './codec';
import { ut8803Emulation } from './emulator';

const KEYS: readonly Key[] = [
  ['hold', 'Hold', frameOf(0x46, 0)],
  ['select', 'Select', frameOf(0x48, 0)],
  ['range', 'Range', frameOf(0x49, 0)],
  ['auto-range', 'Auto range', frameOf(0x4a, 0)],
  ['relative', 'Rel', frameOf(0x4d, 0)],
  ['min-max', 'Max/Min', frameOf(0x4b, 0)],
  ['min-max-off', 'Leave Max/Min', frameOf(0x4c, 0)],
  ['dissipation', 'D', frameOf(0x4e, 0)],
  ['quality', 'Q', frameOf(0x4f, 0)],
  ['loss-resistance', 'R', frameOf(0x51, 0)],
  ['dqr-off', 'Leave D/Q/R', frameOf(0x50, 0)],
  ['backlight', 'Backlight', frameOf(0x47, 0)],
];

const ut8803: Protocol = {
  id: 'ut8803',
  channels: MAIN_ONLY,
  settings: keySettings(KEYS),
  framing: framesUpTo(READING_BYTES),
  createDecoder: () => decodeUt8803,
  updateIntervalMs: 1000,
  connect: async (meter) => keySession(KEYS, (command) => meter.write(command)),
  emulation: ut8803Emulation,
};

export const models: readonly Driver[] = [
  {
    id: 'uni-t-ut8803',
    aliases: ['uni-t-ut8803e', 'uni-t-ut8803n'],
    vendor: 'UNI-T',
    model: 'UT8803E',
    protocol: ut8803,
    serialcomm: '9600/8n1',
    cables: ['hid/cp2110'],
    advice: 'Connect the USB socket on the back of the meter and switch it on. It sends readings unasked.',
    evidence: ['documents only'],
  },
];
