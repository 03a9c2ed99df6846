import { existsSync, mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { runCli, scratchFolder } from './testing/cli';
import { expect, expectAccessible, test } from './testing/spec';

/** An hour at 500 mA, a reading each second, with one spike to 900 mA after ten minutes. */
async function writeDischarge(folder, name, start = '2026-03-04T12:00:00Z') {
  const [table, log] = [join(scratchFolder(), `${name}.csv`), join(folder, `${name}.benchlog`)];
  const rows = Array.from({ length: 3601 }, (_, second) => `${second},${second === 600 ? '900.0' : '500.0'}`);
  writeFileSync(table, `t (s),Shunt (mA)\n${rows.join('\n')}`);
  mkdirSync(folder, { recursive: true });
  expect(await runCli(['-i', table, '-I', `csv:start=${start}`, '-o', log])).toMatchObject({ status: 0 });
  return log;
}

/** The part of the chart's height over which the first series is drawn. */
const drawnHeight = (page) =>
  page
    .locator('canvas')
    .first()
    .evaluate((canvas) => {
      const { data, width, height } = canvas.getContext('2d').getImageData(0, 0, canvas.width, canvas.height);
      const rows = new Set();
      for (let at = 0; at < data.length; at += 4) {
        if (data[at] < 40 && data[at + 2] > 190 && data[at + 3] > 40) rows.add(Math.floor(at / 4 / width));
      }
      return rows.size / height;
    });

const button = (page, name) => page.getByRole('button', { name, exact: true });
const statistics = (page) => page.getByRole('table', { name: 'Statistics' }).getByRole('row');

test('desktop: a log given as an argument is charted, measured, marked, overlaid and exported', async ({ launch }) => {
  const home = scratchFolder();
  await writeDischarge(join(home, 'library'), 'Other', '2026-03-09T08:15:00Z');
  const log = await writeDischarge(scratchFolder(), 'Cell');
  const { page, save } = await launch('desktop', { home, args: [log], env: { TZ: 'UTC' } });
  await expect(page.getByRole('heading', { name: 'Cell' })).toBeVisible();
  await expect(statistics(page).nth(1)).toHaveText(
    /Shunt.*0 A\s*500 mA\s*900 mA\s*500\.111 mA\s*6\.67 mA\s*500\.11 mAh\s*3,601/,
  );
  await expect.poll(() => drawnHeight(page)).toBeGreaterThan(0.6);

  await button(page, 'Cursors').click();
  await expect(page.getByText('Between the cursors Δt 0:20:00.000')).toBeVisible();
  await expect(statistics(page).nth(1)).toHaveText(/166\.67 mAh\s*1,201/);
  await expectAccessible(page);
  await button(page, 'Readings').click();
  await expect(page.getByRole('row').nth(1)).toHaveText(/2026-03-04 12:20:00\.000\s*500\.0 mA/);

  await button(page, 'Markers').click();
  await page.getByLabel('New marker').fill('Fan on');
  await page.keyboard.press('Enter');
  await expect(page.getByLabel('Marker text')).toHaveValue('Fan on');
  await expect(button(page, '2026-03-04 12:20:00.000')).toBeVisible();

  await page.getByRole('slider', { name: 'Cursor A' }).press('Home');
  await button(page, 'Histogram').click();
  await expect(page.getByText(/2,401 readings in bins of .* The tallest holds 2,400/)).toBeVisible();

  await button(page, 'Export…').click();
  await page.getByLabel('Range').selectOption({ label: 'Between the cursors (40 min)' });
  await page.getByLabel('Decimal mark').selectOption('comma');
  await expectAccessible(page);
  const lines = readFileSync(await save(() => button(page, 'Export').click()), 'utf8').split('\n');
  expect([lines.length, lines[601]]).toEqual([2403, '2026-03-04T12:10:00.000+00:00;Shunt;main;0,9;A;current;ok;;m;1']);

  await page.getByLabel('Overlay another log').selectOption({ label: 'Other' });
  await button(page, 'Statistics').click();
  await expect(statistics(page).nth(2)).toHaveText(/Other: Shunt.*900 mA.*2,401/);
  await button(page, 'Export…').click();
  await page.getByLabel('Format').selectOption('png');
  const picture = readFileSync(await save(() => button(page, 'Export').click()));
  expect(picture.toString('latin1', 1, 4)).toBe('PNG');
  expect(picture.readUInt32BE(16)).toBeGreaterThan(900);

  await button(page, 'Cursors').click();
  for (let step = 0; step < 18; step++) await page.getByRole('slider', { name: 'Overview' }).press('+');
  await expect(statistics(page).nth(1)).toHaveText(/µAh\s*3\s*$/);
  await expect(page.getByText(/In view Δt 2\.436 s/)).toBeVisible();
});

test('web: a dropped table is imported after a question, then renamed, found and deleted', async ({ launch }) => {
  const { page, home } = await launch('web');
  await page.getByRole('link', { name: 'Logs' }).click();
  await expect(page.getByRole('heading', { name: 'No logs yet' })).toBeVisible();
  const dataTransfer = await page.evaluateHandle(() => {
    const transfer = new DataTransfer();
    transfer.items.add(new File(['Date;U (V)\n01/02/2026 10:00;1,5\n01/02/2026 10:01;2,5\n'], 'rail.csv'));
    return transfer;
  });
  await page.getByRole('heading', { name: 'No logs yet' }).dispatchEvent('drop', { dataTransfer });
  await expect(page.getByRole('dialog')).toContainText('"01/02/2026 10:00" in line 2 is ambiguous');
  await page.getByLabel('Day first').check();
  await button(page, 'Import').click();
  await expect(page.getByText('2026-02-01 10:00 · 1 min · 2 readings')).toBeVisible();
  await expect(statistics(page).nth(1)).toHaveText(/\+1 V\s*1\.5 V\s*2\.5 V/);

  await button(page, 'All logs').click();
  await button(page, 'More for rail').click();
  await button(page, 'Rename or add notes…').click();
  await page.getByRole('textbox', { name: 'Name' }).fill('<b>Rail</b>');
  await page.getByRole('textbox', { name: 'Notes' }).fill('ripple test');
  await button(page, 'Save').click();
  await expect(page.getByRole('dialog')).toBeHidden();
  await page.getByLabel('Search logs').fill('battery');
  await expect(page.getByRole('heading', { name: 'No log matches' })).toBeVisible();
  await page.getByLabel('Search logs').fill('Ripple');
  await expect(page.getByRole('link', { name: '<b>Rail</b>' })).toBeVisible();
  await expectAccessible(page);

  const path = join(home, 'library', 'rail.benchlog');
  expect(existsSync(path)).toBe(true);
  await button(page, 'More for <b>Rail</b>').click();
  await button(page, 'Delete…').click();
  await button(page, 'Delete').click();
  await expect(page.getByRole('heading', { name: 'No logs yet' })).toBeVisible();
  expect(existsSync(path)).toBe(false);
});

test('desktop: the live chart reaches back into the running log', async ({ launch }) => {
  const path = await writeDischarge(scratchFolder(), 'Earlier', new Date(Date.now() - 7_200_000).toISOString());
  const { page } = await launch('desktop');
  await page.evaluate(
    (path) => window.benchlog.call('logging.startAt', { path, ifExists: 'continue', options: {} }),
    path,
  );
  await button(page, 'Try the demo bench').click();
  const chart = page.getByRole('img', { name: /^Chart of .*Voltage/ });
  await expect(chart).not.toHaveAccessibleName(/Shunt · Current/);
  await button(page, 'All').click();
  await expect(chart).toHaveAccessibleName(/Shunt · Current/);
});
