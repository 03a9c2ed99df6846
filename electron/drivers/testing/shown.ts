import { decodeAll } from '../decode';
import { findDriver } from '../registry';

/**
 * What a driver reads in some bytes, or in a text of one character for each byte. Each measurement is its display
 * with its flags in alphabetical order, after its channel unless that is `main`, and then its value.
 */
export function shown(driverName, packet) {
  const bytes = typeof packet === 'string' ? Buffer.from(packet, 'latin1') : packet;
  return decodeAll(findDriver(driverName).protocol, bytes).flatMap(({ channel, display, flags, value }) => [
    [...(channel === 'main' ? [] : [`${channel}:`]), display, ...[...flags].sort()].join(' '),
    value,
  ]);
}
