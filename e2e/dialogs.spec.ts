// Every dialog is accessible and fits, light, dark and narrow.
import { expectSoundInEveryLook } from './testing/looks';
import { addInstrument, expect, test } from './testing/spec';

async function startDemoBench(launch, host = 'web') {
  const { page } = await launch(host);
  page.setDefaultTimeout(20_000);
  const dialog = page.getByRole('dialog');
  async function press(...names) {
    for (const name of names) await page.getByRole('button', { name, exact: true }).click();
  }
  /** Presses the buttons, and checks the dialog that opens. */
  const check = (...names) =>
    test.step(names.join(', ') || 'The open dialog', async () => {
      await press(...names);
      await expect(dialog).toBeVisible();
      await expectSoundInEveryLook(page);
      await page.keyboard.press('Escape');
      await expect(dialog).toBeHidden();
    });
  async function open(name, text) {
    const [chooser] = await Promise.all([page.waitForEvent('filechooser'), press(/^Open/)]);
    await chooser.setFiles({ name, mimeType: 'text/plain', buffer: Buffer.from(text) });
  }
  const show = (name) => page.getByRole('navigation').getByRole('link', { name }).click();
  await press('Try the demo bench');
  return { page, press, check, open, show };
}

test('the dialogs of the Live view', async ({ launch }) => {
  test.slow();
  const { page, press, check } = await startDemoBench(launch);
  for (const name of ['Add instrument', 'Log with options', 'Math', 'Limit', 'Derived values and sweep'])
    await check(name);
  for (const name of ['Rename', 'Traffic']) await check('More for Supply', name);
  await addInstrument(page, { conn: 'demo', model: '34465A' });
  await check('More for 34465A', 'Console');
  await press('Log');
  await check('Marker');
  await check('More for Supply', 'Remove');
  await expect(page.getByRole('article', { name: 'Supply' })).toBeVisible();
});

test('the dialogs of the other views', async ({ launch }) => {
  test.slow();
  const { page, press, check, open, show } = await startDemoBench(launch);
  await press('Log');
  await show('Meter memory');
  await check('Start recording…');

  await show('Measurements');
  for (let count = 0; count < 4; count++) await press(/^Save/);
  for (const name of ['Settling', 'Sort parts', 'Match']) await check(name);
  await check('More for this sheet', 'Rename sheet');

  await show('Logs');
  await open('ambiguous.csv', 'time,volts\n01/02/2026 10:00:00,1.5\n01/02/2026 10:00:01,1.6\n');
  await check();
  await page.getByRole('link', { name: /^Log \d/ }).click();
  await check('Export…');
  await check(/^More for Log/, 'Rename or add notes…');

  await show('Signals');
  await open('unknown.xyz', '\x01\x02\x03');
  await check('Choose format and options…');
});

test('the dialog that only the desktop has', async ({ launch }) => {
  const { check, show } = await startDemoBench(launch, 'desktop');
  await show('Sharing');
  await check('Add port server');
});
