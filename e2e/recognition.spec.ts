import { readFileSync } from 'node:fs';
import { startEmulator } from './testing/cli';
import { expect, expectAccessible, test } from './testing/spec';

async function identify(page, conn) {
  await page.getByRole('button', { name: 'Add instrument' }).click();
  await page.getByLabel('Port', { exact: true }).fill(conn);
  await page.getByRole('button', { name: 'Identify' }).click();
}

test('Identify adds the meter that it finds, whose traffic can be watched and saved', async ({ launch }) => {
  const { page, save } = await launch('desktop');
  const { conn } = await startEmulator('uni-t-ut61e', '--tcp', '--display', '1.8174 V dc auto', '--fault', 'noise=0.3');
  await identify(page, conn);
  await expect(page.getByRole('article', { name: 'UT61E' }).locator('.reading')).toHaveText('1.8174 V');

  await page.getByRole('button', { name: 'More for UT61E' }).click();
  await page.getByRole('button', { name: 'Traffic' }).click();
  const dialog = page.getByRole('dialog');
  await expect(dialog).toContainText(/[1-9]\d* bytes dropped/);
  await dialog.getByRole('button', { name: 'Packets' }).click();
  await expect(dialog.getByRole('row').first()).toContainText(/30 31 38 31 37 34 3b .*1\.8174 V/);
  await expectAccessible(page);
  const path = await save(() => dialog.getByRole('button', { name: 'Save traffic' }).click());
  expect(readFileSync(path, 'utf8')).toMatch(/^# Benchlog traffic.* < \w*3031383137343b/s);
});

test('Identify asks where models would give different values', async ({ launch }) => {
  const { page } = await launch('desktop');
  const { conn } = await startEmulator('uni-t-ut60g', '--tcp', '--display', '1.234 V dc auto');
  await identify(page, conn);
  await expect(page.getByRole('dialog')).toContainText('Choose yours');
  await page.getByRole('button', { name: 'UNI-T UT60G: 1.234 V' }).click();
  await page.getByRole('button', { name: 'Add', exact: true }).click();
  await expect(page.getByRole('article', { name: 'UT60G' }).locator('.reading')).toHaveText('1.234 V');
});
