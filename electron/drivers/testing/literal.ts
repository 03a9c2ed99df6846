import { decodeAll } from '../decode';
import { findDriver } from '../registry';
import { hex } from './bench';

/** Each reading in `bytes` (hex text, or a Buffer) as `[display, value, 'its flags']`. */
export function readAs(driverId, bytes) {
  const measurements = decodeAll(findDriver(driverId).protocol, typeof bytes === 'string' ? hex(bytes) : bytes);
  return measurements.map(({ display, value, flags }) => [display, value, [...flags].sort().join(' ')]);
}

/** What a driver has sent, as hex text, one entry a write. */
export const sentHex = ({ traffic }) => traffic.out.map((bytes) => Buffer.from(bytes).toString('hex'));
export const sentText = ({ traffic }) => traffic.out.map((bytes) => Buffer.from(bytes).toString('latin1'));
export const lastFlags = ({ packets }) => packets.at(-1)?.[0].flags;
