import { systemCodeOf } from '@shared/errors';
import { withDeadline } from '../../runtime/waiting';
import { noAdapter, noService, notPermitted, unresponsive } from './adapter-problems';

const DENIED = /AccessDenied|EACCES|EPERM/;

/**
 * Fails with the reason why BlueZ cannot be used. noble calls every such reason "unsupported", and ends the process
 * where there is no system bus.
 */
export async function checkBluez(timeoutMs: number): Promise<void> {
  const { Message, systemBus, DBusError } = (await import('dbus-next')).default;
  let bus: ReturnType<typeof systemBus> | undefined;
  const listing = new Promise<Record<string, object>>((resolve, reject) => {
    bus = systemBus().on('error', reject);
    const member = 'GetManagedObjects';
    bus
      .call(
        new Message({ destination: 'org.bluez', path: '/', interface: 'org.freedesktop.DBus.ObjectManager', member }),
      )
      .then((reply) => resolve(reply?.body[0] ?? {}), reject);
  }).catch((error) => {
    throw DENIED.test(error instanceof DBusError ? error.type : (systemCodeOf(error) ?? ''))
      ? notPermitted()
      : noService();
  });
  const objects = await withDeadline(listing, timeoutMs, unresponsive).finally(() => bus?.disconnect());
  if (!Object.values(objects).some((interfaces) => 'org.bluez.Adapter1' in interfaces)) throw noAdapter();
}
