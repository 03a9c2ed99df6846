import { BenchError } from '@shared/errors';
import type { SettingDeclaration } from '@shared/instrument';
import type { Session } from './driver';

/** A key on the meter's front, and the bytes that press it. */
export type Key = readonly [key: string, label: string, command: Uint8Array];

export function keySettings(keys: readonly Key[]): SettingDeclaration[] {
  return keys.map(([key, label]) => ({ key, label, type: 'action' }));
}

export function keySession(
  keys: readonly Key[],
  press: (command: Uint8Array, signal?: AbortSignal) => Promise<unknown>,
): Session {
  const settings = keySettings(keys);
  return {
    settings: () => settings,
    async set(wanted, _value, signal) {
      const command = keys.find(([key]) => key === wanted)?.[2];
      if (!command) {
        const names = keys.map(([key]) => key).join(', ');
        throw new BenchError('unsupported', `This meter has no key "${wanted}". Its keys are ${names}.`);
      }
      await press(command, signal);
    },
  };
}

export function keyRefused(): BenchError {
  return new BenchError('refused', 'The meter refused that key. Choose a function in which the key works.');
}
