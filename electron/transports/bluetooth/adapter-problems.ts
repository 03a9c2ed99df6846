import { BenchError } from '@shared/errors';

const PERMISSION_REMEDIES: Partial<Record<NodeJS.Platform, string>> = {
  linux: 'Join the "bluetooth" group and log in again.',
  darwin: 'Allow it in System Settings, under Privacy & Security, Bluetooth.',
};

export function noAdapter(): BenchError {
  return new BenchError('unavailable', 'This computer has no Bluetooth LE adapter. Plug one in, or use a cable.');
}

export function switchedOff(): BenchError {
  return new BenchError('unavailable', "Bluetooth is off. Switch it on in the system's settings.");
}

export function notPermitted(): BenchError {
  const remedy = PERMISSION_REMEDIES[process.platform] ?? "Allow it in the system's privacy settings.";
  return new BenchError('permission-denied', `No permission to use Bluetooth. ${remedy}`);
}

export function noService(): BenchError {
  return new BenchError(
    'unavailable',
    'No Bluetooth adapter was found, because the Bluetooth service is not running. ' +
      'Plug an adapter in, install BlueZ, and run "systemctl start bluetooth".',
  );
}

export function unresponsive(): BenchError {
  return new BenchError('timeout', "The system's Bluetooth does not respond. Switch it off and on again.");
}
