import { startEmulator } from './testing/cli';
import { addInstrument, expect, expectAccessible, test } from './testing/spec';

const textsOf = (rows) => () =>
  rows.evaluateAll((found) => found.map((row) => [...row.cells].map((cell) => cell.textContent.trim()).join(' · ')));

test('an LCR meter shows its pair, derives the rest, and builds a table against frequency', async ({ launch }) => {
  const { app, page } = await launch('desktop');
  const first = '10.400 µF series | 0.0200 _ d | 100 Hz';
  const meter = await startEmulator('deree-de5000', '--tcp', '--interval', '50ms', '--display', first);
  const card = await addInstrument(page, { conn: meter.conn, model: 'de5000', name: 'LCR' });
  await expect(card.locator('.reading')).toHaveText('10.400 µF');
  await expect(card).toContainText(/D 0\.0200\s*Cs at 100 Hz/);
  await expect(card.getByRole('img', { name: 'Equivalent circuit: Cs in series with ESR' })).toBeVisible();

  // The meter passes 10 kHz only while another view is shown.
  await page.getByRole('link', { name: 'Logs' }).click();
  await expect(card).toBeHidden();
  meter.show('9.500 µF series | 0.9000 _ d | 10 kHz');
  const latest = () => page.evaluate(async () => JSON.stringify(await window.benchlog.call('live.latest')));
  await expect.poll(latest).toContain('9.500 µF');
  meter.show('10.000 µF series | 0.1000 _ d | 1 kHz');
  await expect.poll(latest).toContain('10.000 µF');
  await page.getByRole('link', { name: 'Live', exact: true }).click();

  await card.getByRole('button', { name: 'Derived values and sweep' }).press('Enter');
  const dialog = page.getByRole('dialog');
  const rowsOf = (role, name) => textsOf(dialog.getByRole(role, { name }).locator('tbody tr'));
  const sweep = rowsOf('group', 'Table against frequency');
  await expect
    .poll(rowsOf('table', 'Parameters'))
    .toEqual(
      expect.arrayContaining([
        'Cs · Series capacitance · 10.000 µF · measured',
        'ESR · Series resistance · 1.592 Ω · derived',
        'Cp · Parallel capacitance · 9.901 µF · derived',
      ]),
    );
  await expect.poll(rowsOf('table', 'Nearest E-series values')).toContain('E12 · 10 µF · 0.00 %');
  await expect
    .poll(sweep)
    .toEqual([
      expect.stringMatching(/^100 Hz · 10\.400 µF · 153\.06 Ω/),
      '1 kHz · 10.000 µF · 15.995 Ω · -84.289 ° · 1.592 Ω · 0.1000 · 10.00',
      expect.stringMatching(/^10 kHz · 9\.500 µF · 2\.254 Ω/),
    ]);
  await dialog.getByRole('button', { name: 'ESR' }).click();
  await expect(dialog.getByRole('img', { name: 'Plot of ESR' }).locator('circle')).toHaveText([
    '3.06 Ω at 100 Hz',
    '1.592 Ω at 1 kHz',
    '1.508 Ω at 10 kHz',
  ]);
  await expectAccessible(page);

  await dialog.getByRole('button', { name: 'Copy' }).click();
  await expect
    .poll(() => app.evaluate(({ clipboard }) => clipboard.readText()))
    .toContain('\n1000\t0.00001\t15.995\t-84.289\t1.592\t0.1\t10\tCs D\n');

  await dialog.getByRole('button', { name: 'Clear' }).click();
  await expect.poll(sweep).toEqual([expect.stringMatching(/^1 kHz · 10\.000 µF/)]);
  meter.show(first);
  await expect.poll(sweep).toHaveLength(2);
  meter.show('0.3 pF parallel | OL _ d | 100 Hz');
  await expect(dialog.getByText('EARLIER PART')).toBeVisible();
  expect(await sweep()).toHaveLength(2);
  meter.show('1.0000 H parallel | 45.0 ° | 100 Hz');
  await expect.poll(sweep).toEqual(['100 Hz · 1.0000 H · 444.3 Ω · 45.0 ° · 314.16 Ω · 1.000 · 1.000']);

  await page.keyboard.press('Escape');
  await expect(card.getByRole('img', { name: 'Equivalent circuit: Lp in parallel with Rp' })).toBeVisible();
  await expect(card.getByRole('button', { name: 'Derived values and sweep' })).toBeFocused();
});
