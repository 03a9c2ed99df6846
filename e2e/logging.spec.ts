import { existsSync, readdirSync, renameSync } from 'node:fs';
import { join } from 'node:path';
import { LogReader } from '../electron/storage/log/reader';
import { countsOf, startCountingMeter } from './testing/counting-meter';
import { addInstrument, expect, expectAccessible, test } from './testing/spec';

let meter;
test.beforeEach(async () => (meter = await startCountingMeter()));
test.afterEach(() => meter.close());

const library = (home) => join(home, 'library');
const onlyLog = (home) => {
  const [name, ...others] = readdirSync(library(home)).filter((file) => file.endsWith('.benchlog'));
  expect(others).toEqual([]);
  return new LogReader(join(library(home), name));
};
const countsIn = (home) => [...onlyLog(home).batches()].flat().map(countsOf);
const status = (page) => page.getByRole('region', { name: 'Active log' });

async function startLogging(page) {
  await addInstrument(page, { conn: meter.conn, model: 'ut61e' });
  await page.getByRole('button', { name: 'Log', exact: true }).click();
  await expect(status(page)).toContainText('Logging');
}

test('one click logs; a marker and a vanished disk are shown', async ({ launch }) => {
  const { page, home } = await launch('web');
  await startLogging(page);
  await meter.send(3);
  await expect(status(page)).toContainText('3 readings saved');
  await page.getByRole('button', { name: 'Marker', exact: true }).click();
  await page.getByLabel('What happened').fill('Load on');
  await page.keyboard.press('Enter');
  await expect(page.getByText('Marker added.')).toBeVisible();

  renameSync(library(home), join(home, 'away'));
  await expect(page.getByRole('alert')).toContainText('The log is not being saved');
  await expectAccessible(page);
  await meter.send(2);
  renameSync(join(home, 'away'), library(home));
  await expect(status(page)).toContainText('5 readings saved');
  await expect(page.getByRole('alert')).toBeHidden();

  await page.getByRole('button', { name: 'Stop logging' }).click();
  await expect(status(page)).toBeHidden();
  expect(readdirSync(library(home))).toEqual([expect.stringMatching(/^Log \d{4}-.*\.benchlog$/)]);
  expect(countsIn(home)).toEqual([0, 1, 2, 3, 4]);
  expect(onlyLog(home).markers()).toMatchObject([{ text: 'Load on' }]);
});

test('a log takes over the live chart and stops after a count', async ({ launch }) => {
  const { page, home } = await launch('web');
  const card = await addInstrument(page, { conn: meter.conn, model: 'ut61e' });
  await meter.send(19_000);
  await expect(card.locator('.reading')).toHaveText('1.8999 V');
  await page.getByRole('button', { name: 'Log with options' }).click();
  const dialog = page.getByRole('dialog');
  await dialog.getByLabel('Name').fill('Cell 7/8');
  await dialog.getByLabel('Notes').fill('20 °C');
  await dialog.getByRole('combobox', { name: 'Stop' }).selectOption('count');
  await dialog.getByLabel('readings each').fill('2');
  await dialog.getByLabel('Include what the live chart holds').check();
  await expectAccessible(page);
  await dialog.getByRole('button', { name: 'Start logging' }).click();
  await expect(status(page)).toContainText('Cell 7/8');

  await meter.send(5);
  await expect(page.getByText('"Cell 7/8" is complete.')).toBeVisible();
  expect(existsSync(join(library(home), 'Cell 7-8.benchlog'))).toBe(true);
  expect(countsIn(home)).toEqual([...Array(19_002).keys()]);
  expect(onlyLog(home).info()).toMatchObject({ name: 'Cell 7/8', notes: '20 °C', finished: true });
});

test('the log outlives a reloaded, crashed and closed window', async ({ launch }) => {
  const { app, page, home } = await launch('desktop');
  const inWindow = (action) =>
    app.evaluateHandle(({ BrowserWindow }) => BrowserWindow.getAllWindows()[0]).then((w) => w.evaluate(action));
  const answerWith = (label) =>
    app.evaluate(({ dialog }, wanted) => {
      dialog.showMessageBox = async (_, { buttons }) => ({ response: buttons.indexOf(wanted) });
    }, label);
  const logsOneMore = async () => {
    await meter.send(1);
    await expect.poll(() => onlyLog(home).info().count).toBe(meter.sent);
  };
  const isKeptAwake = () => app.evaluate(({ powerSaveBlocker }) => [0, 1].some((id) => powerSaveBlocker.isStarted(id)));

  expect(await isKeptAwake()).toBe(false);
  await startLogging(page);
  expect(await isKeptAwake()).toBe(true);
  await page.reload();
  await logsOneMore();
  await expect(status(page)).toContainText('Logging');
  await inWindow((window) => window.minimize());
  await logsOneMore();

  await answerWith('Keep Logging in the Tray');
  await inWindow((window) => window.close());
  await expect.poll(() => inWindow((window) => window.isVisible())).toBe(false);
  await logsOneMore();
  process.kill(await inWindow((window) => window.webContents.getOSProcessId()), 'SIGKILL');
  await logsOneMore();

  await answerWith('Stop Logging and Quit');
  await Promise.all([app.waitForEvent('close'), app.evaluate(({ app }) => void setTimeout(() => app.quit()))]);
  expect(readdirSync(library(home))).toHaveLength(1);
  expect(countsIn(home)).toEqual([0, 1, 2, 3]);
  expect(onlyLog(home).info().finished).toBe(true);
});

test('the start after a crash offers to continue', async ({ launch }) => {
  const { page: first, home, close } = await launch('desktop');
  await startLogging(first);
  await meter.send(2);
  await expect(status(first)).toContainText('2 readings saved');
  await close('SIGKILL');

  const { page } = await launch('desktop', { home });
  await page.getByRole('button', { name: 'Continue the log' }).click();
  await expect(status(page)).toContainText('2 readings saved');
  await expect.poll(() => meter.connectionCount).toBe(2);
  await meter.send(2);
  await expect(status(page)).toContainText('4 readings saved');
  expect(countsIn(home)).toEqual([0, 1, 2, 3]);
  expect(onlyLog(home).info().series).toHaveLength(1);
  expect(onlyLog(home).gaps()).toMatchObject([{ reason: 'Logging was interrupted.', toMs: expect.any(Number) }]);
});
