// The 121GW's keys: 0xF4, then the key's code twice in hexadecimal. A long press adds 0x80.
// Source: antoinecellerier/dmm-tools docs/research/121gw. Holding PEAK would switch Bluetooth off, so it is not offered.
import { BenchError } from '@shared/errors';
import type { SettingDeclaration } from '@shared/instrument';
import type { Conversation, Session } from '../driver';

const KEYS = [
  { key: 'mode', label: 'Mode', code: '05' },
  { key: 'range', label: 'Range', code: '01' },
  { key: 'hold', label: 'Hold', code: '02' },
  { key: 'relative', label: 'Relative', code: '03' },
  { key: 'min-max', label: 'Min/Max', code: '06' },
  { key: 'exit-min-max', label: 'Exit Min/Max', code: '86' },
  { key: 'peak', label: '1 ms peak', code: '04' },
  { key: 'low-pass', label: '1 kHz filter', code: '83' },
  { key: 'backlight', label: 'Backlight', code: '85' },
];

export const KEY_SETTINGS = KEYS.map(({ key, label }): SettingDeclaration => ({ key, label, type: 'action' }));

export async function offerKeys(meter: Conversation): Promise<Session> {
  return {
    settings: () => KEY_SETTINGS,
    async set(wanted) {
      const code = KEYS.find(({ key }) => key === wanted)?.code;
      if (!code) throw new BenchError('usage', `The 121GW has no key "${wanted}". "--show" lists its keys.`);
      await meter.write(Buffer.from(`\xf4${code}${code}`, 'latin1'));
    },
  };
}
