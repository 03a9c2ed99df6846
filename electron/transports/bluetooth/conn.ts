import { BenchError } from '@shared/errors';
import { didYouMean } from '../../runtime/suggestion';
import { profiles, type Profile } from './profiles';

export interface Target {
  profile: Profile;
  /** Absent for the first device found. */
  id?: string;
}

/** Reads `bt/PROFILE` and `bt/PROFILE/ADDRESS`. As in libsigrok, the address may have colons, dashes or neither. */
export function parseConn(conn: string): Target {
  const [, name = '', address, ...rest] = conn.toLowerCase().split('/');
  if (name === 'rfcomm') {
    throw new BenchError(
      'usage',
      'Pair a classic Bluetooth device in the system, then name its serial port, such as /dev/rfcomm0 or COM5.',
    );
  }
  const profile = profiles.find((each) => each.name === name);
  if (!profile) {
    const names = profiles.map((each) => each.name);
    const hint = didYouMean(name, names);
    throw new BenchError('usage', `"${conn}" names no Bluetooth profile.${hint} There are ${names.join(', ')}.`);
  }
  if (!address && rest.length === 0) return { profile };
  const id = address?.replace(/[:\- ]/g, '') ?? '';
  if (rest.length === 0 && /^([\da-f]{12}|[\da-f]{32})$/.test(id)) return { profile, id };
  throw new BenchError(
    'usage',
    `"${conn}" has no valid address. Write it like bt/${name}/a6-c0-80-e3-84-b1; "benchlog --scan --bluetooth" lists them.`,
  );
}

export function connOf({ name }: Profile, id: string): string {
  return `bt/${name}/${id.length === 12 ? id.replace(/..(?!$)/g, '$&-') : id}`;
}
