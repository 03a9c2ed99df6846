import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { startEmulator } from './testing/cli';
import { addInstrument, expect, expectAccessible, test } from './testing/spec';

/** How far from the left the chart's line reaches, as a fraction of the canvas. */
const lineReach = (page) =>
  page.locator('canvas').evaluate((canvas) => {
    const { data } = canvas.getContext('2d').getImageData(0, 0, canvas.width, canvas.height);
    let reach = 0;
    for (let at = 0; at < data.length; at += 4) {
      if (data[at] < 40 && data[at + 2] > 190 && data[at + 3] > 128) reach = Math.max(reach, (at / 4) % canvas.width);
    }
    return reach / canvas.width;
  });

async function openMemory(launch, options, ...emulatorArgs) {
  const meter = await startEmulator(
    `uni-t-ut181a:${options}`,
    '--tcp',
    '0',
    '--display',
    '4.9987 V dc auto',
    ...emulatorArgs,
  );
  const window = await launch('desktop', { env: { TZ: 'America/New_York' } });
  const card = await addInstrument(window.page, { conn: meter.conn, model: 'UT181A' });
  await expect(card).toContainText('4.9987');
  const show = (view) => window.page.getByRole('navigation').getByText(view, { exact: true }).click();
  await show('Meter memory');
  const press = (name) => window.page.getByRole('button', { name, exact: true }).click();
  const confirm = (name) => window.page.getByRole('dialog').getByRole('button', { name, exact: true }).click();
  return { ...window, meter, card, show, press, confirm };
}

test('a recording is listed, downloaded in two goes, charted, exported and deleted', async ({ launch }) => {
  const { page, home, save, card, show, press, confirm, meter } = await openMemory(launch, 'samples=1200', '--paced');
  const row = page.getByRole('row', { name: /RAMP/ });
  await expect(row).toHaveText(
    /Not downloaded\s*2026-03-28 22:00:00\s*1 s\s*20 min\s*1,200\s*0.0000 V\s*0.0\d+ V\s*0.1199 V/,
  );
  await press('Delete');
  await expect(page.getByRole('dialog')).toContainText('never downloaded');
  await confirm('Cancel');

  await press('Download');
  await expect(page.getByRole('img', { name: /Chart of RAMP/ })).toBeVisible();
  await press('Cancel');
  await expect(row).toContainText('Partial');
  await expect.poll(() => lineReach(page)).toBeGreaterThan(0.15);
  expect(await lineReach(page)).toBeLessThan(0.9);
  await expectAccessible(page);

  await press('Resume download');
  await expect(row).toContainText('Downloaded', { timeout: 40_000 });
  await expect.poll(() => lineReach(page)).toBeGreaterThan(0.9);
  const folder = join(home, 'library', 'Recordings');
  await expect.poll(() => readdirSync(folder).map((name) => name.split('.').at(-1))).toEqual(['benchlog', 'csv']);

  await show('Logs');
  await expect(page.getByRole('main')).toContainText('RAMP');
  await show('Meter memory');

  await press('Export');
  const exported = readFileSync(await save(() => press('CSV')), 'utf8');
  expect(exported).toBe(readFileSync(join(folder, readdirSync(folder)[1]), 'utf8'));
  const rows = exported
    .trim()
    .split('\n')
    .slice(1)
    .map((line) => line.split(','));
  expect(rows.at(-1).slice(0, 5)).toEqual(['2026-03-28T22:19:59', 'UT181A', 'main', '0.1199', 'V']);
  expect(rows.map((cells) => Math.round(cells[3] * 10_000))).toEqual([...Array(1200).keys()]);

  await press('Delete');
  await confirm('Delete');
  await expect(page.getByText('The meter holds no recordings')).toBeVisible();
  await press('Start recording…');
  await page.getByRole('dialog').getByLabel('Name').fill('=NEW');
  await confirm('Start');
  await expect(page.getByRole('row', { name: /=NEW/ })).toContainText('Recording');
  await press('Stop recording');
  await expect(page.getByRole('row', { name: /=NEW/ })).toContainText('Not downloaded');

  meter.show('3.3001 V dc auto');
  await show('Live');
  await expect(card.locator('.reading').first()).toHaveText('3.3001 V');
  await card.getByRole('button', { name: 'Controls' }).click();
  await card.getByLabel('Mode').selectOption('peak');
  await expect(card).toContainText('PEAK MAX');
  await card.getByRole('button', { name: 'Min/max' }).click();
  await expect(card.getByRole('alert')).toContainText('refused to turn min/max on');
});

test('20,000 saved measurements are read, scrolled, deleted from and exported', async ({ launch }) => {
  const { page, save, press, confirm } = await openMemory(launch, 'saved=20000');
  await press('Saved (20,000)');
  await press('Read all 20,000');
  const table = page.getByRole('table', { name: 'Saved measurements' });
  await expect(table).toHaveAttribute('aria-rowcount', '20001', { timeout: 60_000 });
  await expect(table.getByRole('row').nth(3)).toHaveText(/3\s*2026-03-12 09:18:14\s*231.07 V.*Frequency 49.98 Hz/);
  await table.evaluate((element) => element.scrollTo(0, element.scrollHeight));
  await expect(table.getByRole('row').last()).toHaveText(/^20000.*0.6124 V/);
  expect(await table.getByRole('row').count()).toBeLessThan(40);
  await table.getByRole('row').last().click();
  await expectAccessible(page);
  await press('Delete selected');
  await confirm('Delete');
  await expect(table).toHaveAttribute('aria-rowcount', '20000');

  await press('Export');
  const lines = readFileSync(await save(() => press('JSON Lines')), 'utf8')
    .trim()
    .split('\n');
  expect(JSON.parse(lines.at(-1))).toMatchObject({ index: 19_999, value: 0.0000987, display: '98.7 µF' });
  await press('Delete all');
  await confirm('Delete');
  await expect(page.getByText('The meter holds no saved measurements')).toBeVisible();
});
