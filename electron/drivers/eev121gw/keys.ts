// The 121GW's keys: 0xF4, then the key's code twice in hexadecimal. A long press adds 0x80.
// Source: antoinecellerier/dmm-tools docs/research/121gw. Holding PEAK would switch Bluetooth off, so it is not offered.
import type { Key } from '../keys';
import { bytesOf } from '../text-lines';

const press = (code: string): Uint8Array => bytesOf(`\xf4${code}${code}`);

export const KEYS: readonly Key[] = [
  ['mode', 'Mode', press('05')],
  ['range', 'Range', press('01')],
  ['hold', 'Hold', press('02')],
  ['relative', 'Relative', press('03')],
  ['min-max', 'Min/Max', press('06')],
  ['exit-min-max', 'Exit Min/Max', press('86')],
  ['peak', '1 ms peak', press('04')],
  ['low-pass', '1 kHz filter', press('83')],
  ['backlight', 'Backlight', press('85')],
];
