import { readFileSync, statSync } from 'node:fs';
import { BenchError, messageOf } from '@shared/errors';

export function portBusy(path: string): BenchError {
  return new BenchError('busy', `${path} is in use by another program or instrument. Close it there and try again.`);
}

/** serialport gives only the system's text, so the text is what tells the causes apart. */
export function explainOpenError(error: unknown, path: string, platform: string = process.platform): BenchError {
  const text = messageOf(error);
  if (/no such (file|device)|file not found/i.test(text)) {
    return new BenchError(
      'not-found',
      `There is no port ${path}. Plug the cable in; "benchlog --scan" lists the ports.`,
    );
  }
  // Windows reports a port that is open elsewhere as "Access denied".
  if (/cannot lock|busy|access denied/i.test(text)) return portBusy(path);
  if (/permission denied|not permitted/i.test(text)) {
    const remedy =
      platform === 'linux'
        ? 'Join the "dialout" group (sudo usermod -aG dialout $USER) and log in again.'
        : 'Check who may use the device.';
    return new BenchError('permission-denied', `No permission to open ${path}. ${remedy}`);
  }
  if (/inappropriate ioctl|is a directory/i.test(text)) {
    return new BenchError('bad-input', `${path} is not a serial port. To replay a file, use conn=file/${path}.`);
  }
  return new BenchError('unavailable', `Cannot open ${path} (${text}). Check the cable and the serial settings.`);
}

/** serialport sets the line before it takes its lock, which would garble the owner's data. Linux lets us look first. */
export function isLocked(path: string): boolean {
  try {
    const { dev, ino } = statSync(path);
    const hex = (number: number): string => number.toString(16).padStart(2, '0');
    const device = `${hex((dev >> 8) & 0xfff)}:${hex((dev & 0xff) | ((dev >> 12) & 0xfff00))}`;
    return readFileSync('/proc/locks', 'latin1').includes(` ${device}:${ino} `);
  } catch {
    return false;
  }
}
