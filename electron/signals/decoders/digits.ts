const BYTES = Array.from({ length: 256 }, (_, byte) => byte.toString(16).toUpperCase().padStart(2, '0'));

/** In capitals, with at least `width` digits. */
export function hex(value: number | bigint, width = 2): string {
  if (width === 2 && typeof value === 'number' && value < 256) return BYTES[value] as string;
  return value.toString(16).toUpperCase().padStart(width, '0');
}

export const lowerHex = (value: number, width = 2): string => value.toString(16).padStart(width, '0');

export const binary = (value: number, width: number): string => value.toString(2).padStart(width, '0');

export function parityOf(value: number): number {
  let parity = 0;
  for (let rest = value; rest > 0; rest >>>= 1) parity ^= rest & 1;
  return parity;
}

/** Like C's `%.3f`, which rounds an exact half to the even digit where `toFixed` rounds it up. */
export function fixed(value: number, decimals: number): string {
  const isHalf = Math.abs(value * 2 ** (decimals + 1)) % 2 === 1;
  const scale = 10 ** decimals;
  return (isHalf ? (2 * Math.round((value * scale) / 2)) / scale : value).toFixed(decimals);
}
