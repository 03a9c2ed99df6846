import { startBluez } from './testing/bluez';
import { outside } from './testing/outside';
import { expect, expectAccessible, test } from './testing/spec';

test('a Bluetooth meter is found, added and read, once Bluetooth is on', async ({ launch }) => {
  test.skip(!outside.dbusmock, 'needs python3-dbusmock');
  const bluez = await startBluez();
  try {
    await bluez.addAdapter();
    await bluez.setPowered(false);
    const meter = await bluez.addMeter('A6:C0:80:E3:84:B1', 'BDM');
    const { page } = await launch('desktop', { env: bluez.env });
    await page.getByRole('button', { name: 'Add instrument' }).click();
    const dialog = page.getByRole('dialog');
    const scan = dialog.getByRole('button', { name: 'Scan for Bluetooth meters' });

    await scan.press('Enter');
    await expect(dialog).toContainText('Bluetooth is off.');
    await expectAccessible(page);

    await bluez.setPowered(true);
    await scan.press('Enter');
    await expect(dialog.getByLabel('Port', { exact: true })).toHaveValue('bt/owon/a6-c0-80-e3-84-b1');
    await expect(scan).toBeFocused();
    await dialog.getByRole('combobox', { name: 'Model' }).fill('B41T+');
    await dialog.getByRole('button', { name: 'Add', exact: true }).click();

    await expect.poll(meter.subscriptions).toBe(1);
    await meter.notify('2bf104008f2b');
    const card = page.getByRole('article', { name: 'B41T+' });
    await expect(card.locator('.reading')).toHaveText('11.151 kΩ');
  } finally {
    bluez.stop();
  }
});
