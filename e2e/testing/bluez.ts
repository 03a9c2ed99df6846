// python3-dbusmock's BlueZ on a bus of its own, so that the real noble has something to talk to.
import { spawn } from 'node:child_process';
import { existsSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import dbus from 'dbus-next';
import { scratchFolder } from './cli';
import { until } from './pty';

const { Message, Variant } = dbus;
const ADAPTER = '/org/bluez/hci0';
const DEVICE = 'org.bluez.Device1';
const CHARACTERISTIC = 'org.bluez.GattCharacteristic1';
const MOCK = 'org.freedesktop.DBus.Mock';
const longUuid = (short) => new Variant('s', `0000${short}-0000-1000-8000-00805f9b34fb`);
const linkState = (isUp) =>
  `self.UpdateProperties('${DEVICE}', {name: dbus.Boolean(${isUp}) for name in ('Connected', 'ServicesResolved')})`;

// BlueZ declares this signal and the mock does not. noble listens only to signals that are declared.
const RUN_MOCK = `
import dbus.service, dbusmock, runpy
@dbus.service.signal(dbus.PROPERTIES_IFACE, 'sa{sv}as')
def PropertiesChanged(self, interface, changed, invalidated): pass
declared = dbusmock.DBusMockObject._dbus_class_table['dbusmock.mockobject.DBusMockObject']
declared[dbus.PROPERTIES_IFACE]['PropertiesChanged'] = PropertiesChanged
runpy.run_module('dbusmock', run_name='__main__')
`;

/** `rules` are added to a policy that allows everything. Give `env` to the program under test. */
export async function startBus(rules = '') {
  const folder = scratchFolder();
  const [socket, config] = [join(folder, 'bus'), join(folder, 'bus.conf')];
  const policy = `<allow own="*"/><allow send_destination="*"/><allow receive_sender="*"/>${rules}`;
  const listen = `<listen>unix:path=${socket}</listen>`;
  writeFileSync(config, `<busconfig>${listen}<policy context="default">${policy}</policy></busconfig>`);
  const daemon = spawn('dbus-daemon', ['--nofork', `--config-file=${config}`], { stdio: 'ignore' });
  await until(() => existsSync(socket), 'dbus-daemon');
  return { env: { DBUS_SYSTEM_BUS_ADDRESS: `unix:path=${socket}` }, stop: () => void daemon.kill() };
}

export async function startBluez(rules?) {
  const { env, stop } = await startBus(rules);
  const mock = spawn('/usr/bin/python3', ['-c', RUN_MOCK, '--system', '--template', 'bluez5'], {
    env: { ...process.env, ...env },
    stdio: 'ignore',
  });
  const bus = dbus.sessionBus({ busAddress: env.DBUS_SYSTEM_BUS_ADDRESS }).on('error', () => {});
  const call = async (path, name, member, signature = '', ...body) =>
    (await bus.call(new Message({ destination: 'org.bluez', path, interface: name, member, signature, body }))).body[0];
  const update = (path, name, values) => call(path, MOCK, 'UpdateProperties', 'sa{sv}', name, values);
  const addObject = (...body) => call('/', MOCK, 'AddObject', 'ssa{sv}a(ssss)', ...body);
  await until(() => call('/', MOCK, 'GetCalls').catch(() => false), 'the mock of BlueZ');

  /** A meter with the service FFF0, which notifies on FFF4 and is written on FFF3. */
  async function addMeter(address, name) {
    const path = await call('/', 'org.bluez.Mock', 'AddDevice', 'sss', 'hci0', address, name);
    await call(path, MOCK, 'AddMethods', 'sa(ssss)', DEVICE, [
      ['Connect', '', '', linkState('True')],
      ['Disconnect', '', '', linkState('False')],
    ]);
    await addObject(`${path}/service1`, 'org.bluez.GattService1', { UUID: longUuid('fff0') }, []);
    const addCharacteristic = (uuid, flag, ...methods) => {
      const properties = { UUID: longUuid(uuid), Flags: new Variant('as', [flag]) };
      return addObject(`${path}/service1/${uuid}`, CHARACTERISTIC, properties, methods);
    };
    await addCharacteristic('fff3', 'write', ['WriteValue', 'aya{sv}', '', '']);
    await addCharacteristic('fff4', 'notify', ['StartNotify', '', '', ''], ['StopNotify', '', '', '']);
    const callsOf = (uuid, method) => call(`${path}/service1/${uuid}`, MOCK, 'GetMethodCalls', 's', method);
    const changed = (hex) => [
      new Variant('s', CHARACTERISTIC),
      new Variant('a{sv}', { Value: new Variant('ay', Buffer.from(hex, 'hex')) }),
      new Variant('as', []),
    ];
    const signal = ['org.freedesktop.DBus.Properties', 'PropertiesChanged', 'sa{sv}as'];
    return {
      subscriptions: async () => (await callsOf('fff4', 'StartNotify')).length,
      written: async () => (await callsOf('fff3', 'WriteValue')).map(([, [bytes]]) => bytes.value.toString('hex')),
      notify: (hex) => call(`${path}/service1/fff4`, MOCK, 'EmitSignal', 'sssav', ...signal, changed(hex)),
      leave: () => call(path, DEVICE, 'Disconnect'),
      isConnected: async () =>
        (await call(path, 'org.freedesktop.DBus.Properties', 'Get', 'ss', DEVICE, 'Connected')).value,
    };
  }

  return {
    env,
    addMeter,
    async addAdapter() {
      await call('/', 'org.bluez.Mock', 'AddAdapter', 'ss', 'hci0', 'bench');
    },
    setPowered: (on) => update(ADAPTER, 'org.bluez.Adapter1', { Powered: new Variant('b', on) }),
    stop() {
      bus.disconnect();
      mock.kill();
      stop();
    },
  };
}
