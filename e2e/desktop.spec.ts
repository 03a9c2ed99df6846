import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { resolve } from 'node:path';
import { outside } from './testing/outside';
import { addInstrument, expect, test } from './testing/spec';

test('a second start shows the first window instead of opening another', async ({ launch }) => {
  const { app, page, home } = await launch('desktop');
  await page.getByRole('heading', { name: 'Live', exact: true }).waitFor();
  await app.evaluate(({ BrowserWindow }) => BrowserWindow.getAllWindows()[0].hide());
  const second = spawn(outside.electron, [resolve('.'), '--no-sandbox'], {
    env: { ...process.env, BENCHLOG_HOME: home },
    stdio: 'ignore',
  });
  expect(await once(second, 'exit')).toEqual([0, null]);
  const visible = () =>
    app.evaluate(({ BrowserWindow }) => BrowserWindow.getAllWindows().map((window) => window.isVisible()));
  await expect.poll(visible).toEqual([true]);
});

test('the native menu changes the view, and the table copies as a spreadsheet pastes', async ({ launch }) => {
  const { app, page } = await launch('desktop');
  const choose = (label) =>
    app.evaluate(({ Menu }, wanted) => {
      const items = Menu.getApplicationMenu().items.flatMap(({ submenu }) => submenu.items);
      items.find((item) => item.label === wanted).click();
    }, label);
  await addInstrument(page, { conn: 'demo', model: 'ut61e', name: '=1+1' });
  await choose('Sharing');
  await expect(page.getByRole('heading', { name: 'Sharing', exact: true })).toBeVisible();
  await choose('Live');
  await page.getByRole('button', { name: 'Table' }).click();
  await page.getByRole('button', { name: 'Copy', exact: true }).click();
  await expect
    .poll(() => app.evaluate(({ clipboard }) => clipboard.readText()))
    .toMatch(/^time\tinstrument\t.*\n\S+\t'=1\+1\tmain\t2\.\d+\tV\tok\tdc auto\n/);
});
