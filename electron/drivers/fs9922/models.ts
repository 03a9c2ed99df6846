// Names and lines: libsigrok src/hardware/serial-dmm/api.c and uni-t-dmm/api.c. Keys: its README.devices.
import { MAIN_ONLY, type Driver, type Protocol } from '../driver';
import { fixedLength } from '../framing';
import { createFs9922Decoder, DIODE_ON_Z1, PACKET_BYTES } from './codec';
import { fs9922Emulation, vc830Emulation } from './emulator';

export const fs9922: Protocol = {
  id: 'fs9922',
  channels: MAIN_ONLY,
  framing: fixedLength(PACKET_BYTES, (byte) => '+-'.includes(String.fromCharCode(byte))),
  createDecoder: () => createFs9922Decoder([]),
  updateIntervalMs: 1000,
  emulation: fs9922Emulation,
};

const vc830: Protocol = {
  ...fs9922,
  id: 'fs9922-vc830',
  createDecoder: () => createFs9922Decoder([DIODE_ON_Z1]),
  emulation: vc830Emulation,
};

const serial = {
  protocol: fs9922,
  serialcomm: '2400/8n1/rts=0/dtr=1',
  cables: ['serial'],
  advice: 'Plug the data cable in, and hold the key marked RS232 or USB until that symbol shows.',
  evidence: ['agrees with sigrok-cli'],
} as const;

const ut61 = {
  ...serial,
  cables: ['serial', 'hid/ch9325'],
  advice: 'Push the optical cable fully into the meter, and hold its REL/RS232/USB key for a second.',
};

// prettier-ignore
export const models: readonly Driver[] = [
  { id: 'gwinstek-gdm-397', vendor: 'GW Instek', model: 'GDM-397', ...serial },
  { id: 'peaktech-2025', vendor: 'PeakTech', model: '2025', ...serial },
  { id: 'sparkfun-70c', vendor: 'SparkFun', model: '70C', ...serial },
  { id: 'uni-t-ut61b', vendor: 'UNI-T', model: 'UT61B', ...ut61 },
  { id: 'uni-t-ut61c', vendor: 'UNI-T', model: 'UT61C', ...ut61 },
  { id: 'uni-t-ut61d', vendor: 'UNI-T', model: 'UT61D', ...ut61, common: true },
  {
    id: 'victor-dmm', vendor: 'Victor', model: '70C or 86C', ...serial,
    serialcomm: '2400/8n1',
    cables: ['hid/victor'],
    advice: 'Plug the USB cable in, and hold the REL/RS232 key for a second.',
  },
  {
    id: 'voltcraft-vc830', vendor: 'Voltcraft', model: 'VC-830', ...ut61,
    protocol: vc830,
    advice: 'Push the optical cable fully into the meter, and hold its REL/PC key for two seconds.',
  },
];
