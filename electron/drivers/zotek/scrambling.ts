const KEY = Buffer.from('41217355a2c1327166aa3bd0e2a83314201aaabb', 'hex');

/** Packets and commands are XORed with a fixed key, so this also unscrambles. */
export function scramble(bytes: ArrayLike<number>): Uint8Array {
  return Uint8Array.from(bytes, (byte, index) => byte ^ (KEY[index] ?? 0));
}
