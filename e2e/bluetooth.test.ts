import { join } from 'node:path';
import { describe, expect, onTestFinished, test } from 'vitest';
import { startBluez, startBus } from './testing/bluez';
import { jsonLines, runCli, scratchFolder, startCli } from './testing/cli';
import { outside } from './testing/outside';

async function untilTestEnds(starting) {
  const started = await starting;
  onTestFinished(started.stop);
  return started;
}

async function expectScanToFail(env, message) {
  const { status, stdout, stderr } = await runCli(['--scan', '--bluetooth', '--json'], { env });
  expect(stderr).toMatch(message);
  expect(JSON.parse(stdout).ports).toBeInstanceOf(Array);
  expect(status).toBe(1);
}

describe.skipIf(!outside.dbusmock)('with the real noble on a mock of BlueZ', () => {
  test('says that the service is missing, with and without a bus', async () => {
    const noBus = { DBUS_SYSTEM_BUS_ADDRESS: `unix:path=${join(scratchFolder(), 'none')}` };
    await expectScanToFail(noBus, 'the Bluetooth service is not running');
    await expectScanToFail((await untilTestEnds(startBus())).env, 'the Bluetooth service is not running');
  });

  test('tells no adapter, Bluetooth off and no permission apart', async () => {
    const bluez = await untilTestEnds(startBluez());
    await expectScanToFail(bluez.env, 'This computer has no Bluetooth LE adapter.');
    await bluez.addAdapter();
    await bluez.setPowered(false);
    await expectScanToFail(bluez.env, 'Bluetooth is off.');
    const closed = await untilTestEnds(
      startBluez('<deny send_interface="org.freedesktop.DBus.ObjectManager" send_destination="org.bluez"/>'),
    );
    await expectScanToFail(closed.env, 'No permission to use Bluetooth.');
  });

  test('scans', async () => {
    const bluez = await untilTestEnds(startBluez());
    await bluez.addAdapter();
    await bluez.addMeter('A6:C0:80:E3:84:B1', 'BDM');
    await bluez.addMeter('11:22:33:44:55:66', 'Headphones');
    const { status, stdout } = await runCli(['--scan', '--bluetooth', '--json'], { env: bluez.env });
    expect(JSON.parse(stdout).ports.filter(({ conn }) => conn.startsWith('bt/'))).toEqual([
      { conn: 'bt/owon/a6-c0-80-e3-84-b1', cable: 'bt/owon', label: 'Owon meter' },
    ]);
    expect(status).toBe(0);
  });

  test('presses a key, reads, comes back after a loss and after Bluetooth was off, and lets go', async () => {
    const bluez = await untilTestEnds(startBluez());
    await bluez.addAdapter();
    const meter = await bluez.addMeter('A6:C0:80:E3:84:B1', 'BDM');
    const args = ['-d', 'owon-b35t+:conn=bt/owon/A6:C0:80:E3:84:B1', '--config', 'hold=true', '-O', 'jsonl'];
    const run = startCli(args, { env: bluez.env });
    const show = async (subscriptions, pieces, display) => {
      await expect.poll(meter.subscriptions).toBe(subscriptions);
      for (const piece of pieces) await meter.notify(piece);
      await run.says(display);
    };

    // The key is pressed after a first reading, and readings are printed from then on.
    await expect.poll(meter.subscriptions).toBe(1);
    await meter.notify('23f004000000');
    await expect.poll(meter.written).toEqual(['0301']);
    await show(1, ['23f004', '007b13'], /4\.987 V/);
    await meter.leave();
    await show(2, ['19f002006c83'], /-87\.6 mV/);
    await bluez.setPowered(false);
    await meter.leave();
    await run.says(/Bluetooth is off/);
    await bluez.setPowered(true);
    await show(3, ['2af104005804'], /11\.12 kΩ/);

    const { status, stdout } = await run.stop();
    expect(jsonLines(stdout).map(({ value }) => value)).toEqual([4.987, -0.0876, 11120]);
    expect(await meter.isConnected()).toBe(false);
    expect(status).toBe(0);
  });
});
