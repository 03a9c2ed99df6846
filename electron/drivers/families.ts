import type { Driver } from './driver';
import { drivers } from './registry';

/** libsigrok's names for meters that say which model they are, with how their protocols' ids begin. */
const FAMILIES = new Map([
  ['fluke-dmm', 'fluke-'],
  ['agilent-dmm', 'keysight-u12'],
]);

/** The models that `name` stands for, if it names a family. */
export function familyOf(name: string): Driver[] | undefined {
  const start = FAMILIES.get(name.toLowerCase());
  return start === undefined ? undefined : drivers.filter(({ protocol }) => protocol.id.startsWith(start));
}
