import { accessSync, constants, existsSync } from 'node:fs';
import { BenchError, messageOf, systemCodeOf } from '@shared/errors';
import { bundlePath } from '../../runtime/bundle';

const RULES_FILE = '60-benchlog.rules';
const RULES_FOLDER = '/etc/udev/rules.d';

const quoted = (text: string): string => `'${text.replaceAll("'", `'\\''`)}'`;

/** A shell cannot read inside a packaged app's archive, so there the command spells out this cable's rule. */
export function udevCommand(usbId: string, shipped = bundlePath('..', '..', 'resources', RULES_FILE)): string {
  const [vendor, product] = usbId.split(':');
  const rule = `SUBSYSTEM=="hidraw", ATTRS{idVendor}=="${vendor}", ATTRS{idProduct}=="${product}", MODE="0660", GROUP="dialout", TAG+="uaccess"`;
  const install =
    existsSync(shipped) && !shipped.includes('.asar')
      ? `sudo cp ${quoted(shipped)} ${RULES_FOLDER}/`
      : `echo ${quoted(rule)} | sudo tee -a ${RULES_FOLDER}/${RULES_FILE}`;
  return `${install} && sudo udevadm control --reload-rules && sudo udevadm trigger`;
}

/** node-hid says only that it cannot open the device, so the system is asked why. */
function isForbidden(path: string): boolean {
  try {
    accessSync(path, constants.R_OK | constants.W_OK);
    return false;
  } catch (error) {
    return systemCodeOf(error) === 'EACCES';
  }
}

export function cableBusy(conn: string): BenchError {
  return new BenchError('busy', `${conn} is in use by another program or instrument. Close it there and try again.`);
}

export function explainOpenError(error: unknown, conn: string, path: string, usbId: string): BenchError {
  const text = messageOf(error);
  if (process.platform === 'linux' && (/permission denied/i.test(text) || isForbidden(path))) {
    const message = `No permission to open ${path}. Install the udev rules, then plug the cable in again: ${udevCommand(usbId)}`;
    return new BenchError('permission-denied', message);
  }
  return new BenchError('unavailable', `Cannot open ${conn} (${text}). Close other programs that use the cable.`);
}

export function explainLoadError(error: unknown): BenchError {
  const remedy =
    process.platform === 'linux' ? 'Install the packages libusb-1.0-0 and libudev1.' : 'Install Benchlog again.';
  return new BenchError('unavailable', `USB HID cables cannot be used (${messageOf(error).split('\n')[0]}). ${remedy}`);
}
