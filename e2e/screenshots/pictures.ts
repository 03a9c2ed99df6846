// Makes the pictures of the manual from the demo bench. Run it with `npm run screenshots`.
import { expect, test } from '../testing/spec';

/** As long as the live chart's window, which then holds three of the load's bursts. */
const WATCH_MS = 60_000;
const PART_COUNT = 20;
const PART_MS = 600;

test('the pictures in docs/images', async ({ launch }) => {
  const { page } = await launch('web');
  const press = (name) => page.getByRole('button', { name, exact: true }).click();
  const show = (name) => page.getByRole('navigation').getByRole('link', { name }).click();
  async function take(name) {
    await page.mouse.move(0, 0);
    await page.evaluate(() => document.activeElement.blur());
    // A canvas does not tell when it has been drawn.
    await page.waitForTimeout(1000);
    await page.screenshot({ path: `docs/images/${name}.png` });
  }
  /** Beside 230 V, the supply would be a flat line. */
  async function chartSupplyAndLoad() {
    await press('Show only Supply');
    await page.getByLabel('Load · Current DC').check();
  }

  await press('Try the demo bench');
  await press('Log with options');
  await page.getByLabel('Name', { exact: true }).fill('Supply under load');
  await press('Start logging');
  await chartSupplyAndLoad();
  await page.waitForTimeout(WATCH_MS);
  await take('live');

  await show('Logs');
  await page.getByRole('link', { name: 'Supply under load' }).click();
  await chartSupplyAndLoad();
  await press('Cursors');
  await take('logs');

  await show('Meter memory');
  await press('Download all');
  await expect(page.getByText('All are on this computer')).toBeVisible();
  await press('LIION_1');
  await take('meter-memory');

  await show('Measurements');
  await page.getByLabel('Instrument', { exact: true }).selectOption({ label: 'Capacitor' });
  await page.getByLabel('Next label').fill('C1');
  await press('Sort parts');
  await page.getByLabel('Nominal value').fill('4.7 µF');
  await press('Sort');
  for (let count = 0; count < PART_COUNT; count++) {
    await page.getByRole('button', { name: /^Save/ }).click();
    await page.waitForTimeout(PART_MS);
  }
  await take('measurements');

  await show('Signals');
  await press('Try the demo capture');
  await expect(page.getByRole('cell', { name: 'Start bit' }).first()).toBeVisible();
  await take('signals');
});
