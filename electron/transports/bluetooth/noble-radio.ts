import type { EventEmitter } from 'node:events';
import type { Characteristic as NobleCharacteristic, Noble, Peripheral } from '@stoprocent/noble';
import { BenchError, messageOf } from '@shared/errors';
import { withDeadline } from '../../runtime/waiting';
import { noAdapter, notPermitted, switchedOff, unresponsive } from './adapter-problems';
import { checkBluez } from './bluez';
import type { Advertisement, Characteristic, Device, Radio } from './radio';

const ADAPTER_TIMEOUT_MS = 5000;

/** One noble serves all users, because macOS and Windows allow no more. It stops with its last user. */
let shared: { noble: Promise<Noble>; users: number; scanners: number; turn: Promise<unknown> } | undefined;

/**
 * noble's default on Linux takes the adapter over, and needs root. Its D-Bus binding is plain JavaScript and is
 * bundled, because the package itself installs on Linux only where there is a compiler.
 */
async function nobleOverDbus(): Promise<Noble> {
  await checkBluez(ADAPTER_TIMEOUT_MS);
  const [{ default: Core }, { default: DbusBindings }] = await Promise.all([
    import('@stoprocent/noble/lib/noble.js'),
    import('@stoprocent/noble/lib/dbus/bindings.js'),
  ]);
  return new Core(new DbusBindings({}));
}

async function loadNoble(): Promise<Noble> {
  if (process.platform === 'linux' && (process.env.NOBLE_BINDINGS ?? 'dbus') === 'dbus') return nobleOverDbus();
  try {
    const { default: library } = await import('@stoprocent/noble');
    return (library as Noble & { withBindings(): Noble }).withBindings();
  } catch (error) {
    throw new BenchError('unavailable', `Bluetooth support did not load (${messageOf(error)}). Reinstall Benchlog.`);
  }
}

async function startNoble(): Promise<Noble> {
  const noble = await loadNoble();
  // It would print its warnings, and each of them also shows as a call that fails or times out.
  noble.removeAllListeners('warning').setMaxListeners(0);
  const known = new Promise<void>((resolve) =>
    noble.on('stateChange', (state: string) => state !== 'unknown' && state !== 'resetting' && resolve()),
  );
  await new Promise(process.nextTick);
  // Nothing else listens for a failure of noble's connection to D-Bus, which would end the process.
  (noble as { _bindings?: { _bus?: EventEmitter } })._bindings?._bus?.on('error', () => {});
  await withDeadline(known, ADAPTER_TIMEOUT_MS, unresponsive).catch((error) => {
    noble.stop();
    throw error;
  });
  return noble;
}

function requirePower({ state }: Noble): void {
  if (state === 'poweredOn') return;
  throw state === 'unauthorized' ? notPermitted() : state === 'unsupported' ? noAdapter() : switchedOff();
}

function advertisementOf({ id, rssi, advertisement }: Peripheral): Advertisement {
  return {
    id: id.replace(/[:-]/g, '').toLowerCase(),
    name: advertisement.localName ?? '',
    services: advertisement.serviceUuids ?? [],
    makerDataHex: advertisement.manufacturerData?.toString('hex') ?? '',
    isHeard: rssi !== 0,
  };
}

function deviceOf(peripheral: Peripheral): Device {
  const undoings: (() => void)[] = [];
  const listen = (source: EventEmitter, event: string, listener: (bytes: Buffer) => void): void => {
    source.on(event, listener);
    undoings.push(() => source.off(event, listener));
  };
  const wrap = (own: NobleCharacteristic): Characteristic => ({
    takesUnconfirmedWrites: own.properties.includes('writeWithoutResponse'),
    read: () => own.readAsync(),
    write: (bytes, unconfirmed) => own.writeAsync(Buffer.from(bytes), unconfirmed),
    onNotification: (listener) => listen(own, 'data', (bytes) => bytes && listener(Uint8Array.from(bytes))),
    setNotifying: (on) => (on ? own.subscribeAsync() : own.unsubscribeAsync()),
  });
  return {
    connect: () => peripheral.connectAsync(),
    async characteristics(uuid) {
      const service = (await peripheral.discoverServicesAsync([uuid])).find((each) => each.uuid === uuid);
      const found = (await service?.discoverCharacteristicsAsync()) ?? [];
      return new Map(found.map((own) => [own.uuid, wrap(own)]));
    },
    onLost: (listener) => listen(peripheral, 'disconnect', listener),
    async disconnect() {
      undoings.splice(0).forEach((undo) => undo());
      if (peripheral.state === 'connecting') peripheral.cancelConnect();
      else if (peripheral.state === 'connected') await peripheral.disconnectAsync();
    },
  };
}

/** Fails with a message for each reason why Bluetooth cannot be used. */
export async function acquireRadio(): Promise<Radio> {
  const own = (shared ??= { noble: startNoble(), users: 0, scanners: 0, turn: Promise.resolve() });
  own.users++;
  const release = (): void => {
    if (--own.users > 0) return;
    shared = undefined;
    own.noble.then((noble) => noble.stop()).catch(() => {});
  };
  // noble forgets the first of two overlapping calls to start or stop a scan.
  const inTurn = (call: () => Promise<void>): Promise<void> => {
    const result = own.turn.then(() => withDeadline(call(), ADAPTER_TIMEOUT_MS, unresponsive));
    own.turn = result.catch(() => {});
    return result;
  };

  let noble: Noble;
  try {
    noble = await own.noble;
    requirePower(noble);
  } catch (error) {
    release();
    throw error;
  }
  let onDiscover: ((peripheral: Peripheral) => void) | undefined;
  return {
    startScan(listener) {
      onDiscover = (peripheral) => listener(advertisementOf(peripheral), deviceOf(peripheral));
      noble.on('discover', onDiscover);
      own.scanners++;
      return inTurn(async () => {
        requirePower(noble);
        await noble.startScanningAsync([], true);
      });
    },
    async stopScan() {
      if (onDiscover) noble.removeListener('discover', onDiscover);
      own.scanners--;
      await inTurn(async () => (own.scanners === 0 ? noble.stopScanningAsync() : undefined));
    },
    release,
  };
}
