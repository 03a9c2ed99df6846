import { readFileSync } from 'node:fs';
import { outside } from './testing/outside';
import { openPty } from './testing/pty';
import { addInstrument, expect, expectAccessible, test } from './testing/spec';

/** How many pixels of the chart have the first instrument's colour. */
const linePixels = (page) =>
  page
    .locator('canvas')
    .first()
    .evaluate((canvas) => {
      const { data } = canvas.getContext('2d').getImageData(0, 0, canvas.width, canvas.height);
      return data.filter((red, index) => index % 4 === 0 && red < 40 && data[index + 2] > 190 && data[index + 3] > 128)
        .length;
    });

for (const host of ['desktop', 'web']) {
  test(`${host}: a meter on a pty is shown, charted and exported`, async ({ launch }) => {
    test.skip(!outside.socat, 'needs socat');
    const pty = await openPty();
    const { page, save } = await launch(host);
    await expect(page.getByRole('button', { name: 'Try the demo bench' })).toBeVisible();
    await expectAccessible(page);

    const card = await addInstrument(page, { conn: pty.link, model: 'ut61e', name: '=Rail 1' });
    pty.write('018174;000:0\r\n');
    await expect(card.locator('.reading')).toHaveText('1.8174 V');
    await expect(card).toContainText('DC');
    pty.write('103300;000:0\r\n');
    await expect(card.locator('.reading')).toHaveText('3.300 V');
    await expect(card.locator('.statistics')).toContainText(/Min\s*1\.8174 V\s*Max\s*3\.300 V\s*Mean\s*2\.559 V/);
    await expect(page.getByRole('img', { name: /Chart of =Rail 1 · Voltage DC/ })).toBeVisible();
    await expect.poll(() => linePixels(page)).toBeGreaterThan(50);

    pty.write('622580310020\r\n');
    await expect(card.locator('.reading')).toHaveText('OL MΩ');
    await expect(card).toContainText('STALE');
    await expectAccessible(page);
    await page.getByRole('button', { name: 'Table' }).click();
    await expect(page.getByRole('row')).toHaveText([/Time/, /OL MΩ/, /3\.300 V/, /1\.8174 V/]);

    const path = await save(() => page.getByRole('button', { name: 'Export CSV' }).click());
    const rows = readFileSync(path, 'utf8')
      .trim()
      .split('\n')
      .map((row) => row.split(',').slice(1, 8).join());
    expect(rows).toEqual([
      'instrument,channel,value,unit,quantity,state,flags',
      "'=Rail 1,main,1.8174,V,voltage,ok,dc auto",
      "'=Rail 1,main,3.3,V,voltage,ok,dc auto",
      "'=Rail 1,main,,Ω,resistance,overload,auto",
    ]);

    await pty.close();
    await expect(card).toContainText('Offline');
  });
}

test('instruments come back at the next start, under their names', async ({ launch }) => {
  const first = await launch('desktop');
  await first.page.getByRole('button', { name: 'Try the demo bench' }).click();
  await first.page.getByRole('button', { name: 'More for Supply' }).click();
  await first.page.getByRole('button', { name: 'Rename' }).click();
  await first.page.getByLabel('Name', { exact: true }).fill('Battery');
  await first.page.keyboard.press('Enter');
  await expect(first.page.getByRole('article', { name: 'Battery' })).toBeVisible();
  await first.close();

  const { page } = await launch('desktop', { home: first.home });
  await expect(page.getByRole('article', { name: 'Battery' }).locator('.reading')).toHaveText(/^\d\.\d+ V$/);
});

test('the page is isolated, and the main process checks what it sends', async ({ launch }) => {
  const { app, page } = await launch('desktop');
  await page.getByRole('heading', { name: 'Live' }).waitFor();
  const preferences = await app.evaluate(({ BrowserWindow }) =>
    BrowserWindow.getAllWindows()[0].webContents.getLastWebPreferences(),
  );
  expect(preferences).toMatchObject({ contextIsolation: true, sandbox: true, nodeIntegration: false });
  expect(await page.evaluate(() => [typeof require, typeof process])).toEqual(['undefined', 'undefined']);
  expect(await page.evaluate(async () => (await fetch('index.html')).headers.get('content-security-policy'))).toContain(
    "default-src 'none'",
  );
  expect(await page.evaluate(() => window.benchlog.call('instruments.add', { driver: 5 }))).toMatchObject({
    problem: { code: 'bad-input' },
  });
});

test('the add dialog names what is wrong, and keeps what was typed', async ({ launch }) => {
  const { page } = await launch('web');
  await page.getByRole('button', { name: 'Add an instrument' }).click();
  await page.getByLabel('Port', { exact: true }).fill('/dev/ttyNOPE');
  await page.getByRole('combobox', { name: 'Model' }).fill('vc 820');
  await expect(page.getByRole('dialog')).toContainText('Evidence: real captures');
  await page.keyboard.press('Enter');
  await expect(page.getByRole('alert')).toContainText('There is no port /dev/ttyNOPE');
  await expect(page.getByLabel('Port', { exact: true })).toHaveValue('/dev/ttyNOPE');
  await expectAccessible(page);
});
