import { Damage } from './errors';

export type Column = Int8Array | Int16Array | Int32Array | Float64Array;

const TYPES = [Int8Array, Int16Array, Int32Array, Float64Array] as const;

/** In the narrowest type that holds every number exactly. All supported platforms are little-endian. */
export function packColumn(numbers: Float64Array): Uint8Array {
  let bits = 0;
  for (let at = 0; at < numbers.length; at++) {
    const number = numbers[at] ?? 0;
    bits |= Object.is(number | 0, number) ? number ^ (number >> 31) : -1;
  }
  const Type = bits < 0 ? Float64Array : bits < 2 ** 7 ? Int8Array : bits < 2 ** 15 ? Int16Array : Int32Array;
  return new Uint8Array(new Type(numbers).buffer);
}

/** The type follows from the length. */
export function unpackColumn(bytes: Uint8Array, count: number): Column {
  const Type = TYPES.find((type) => type.BYTES_PER_ELEMENT * count === bytes.length);
  if (!Type) throw new Damage('a column has the wrong length');
  // The copy is aligned, which the bytes may not be.
  return new Type(new Uint8Array(bytes).buffer);
}

const ADLER_MODULUS = 65_521;
/** The sums stay within 31 bits for this many bytes. */
const ADLER_RUN = 3800;

/** Adler-32 of the parts in a row (RFC 1950). SQLite itself does not notice a changed byte in a value. */
export function checksumOf(parts: readonly Uint8Array[]): number {
  let low = 1;
  let high = 0;
  for (const bytes of parts) {
    for (let at = 0; at < bytes.length;) {
      for (const end = Math.min(at + ADLER_RUN, bytes.length); at < end; at++) high += low += bytes[at] ?? 0;
      low %= ADLER_MODULUS;
      high %= ADLER_MODULUS;
    }
  }
  return high * 65_536 + low;
}
