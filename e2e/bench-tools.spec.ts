import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { readWorkbook } from '../electron/formats/testing/workbook';
import { jsonLines, runCli, startEmulator } from './testing/cli';
import { outside } from './testing/outside';
import { addInstrument, expect, expectAccessible, test } from './testing/spec';

test.skip(!outside.socat, 'needs socat');

async function addMeter(page, name, display) {
  const meter = await startEmulator('uni-t-ut61e', '--display', display, '--interval', '100ms');
  return Object.assign(meter, { card: await addInstrument(page, { conn: meter.conn, model: 'ut61e', name }) });
}

/** Notes the pitch of each tone that the page plays. */
const listen = (page) =>
  page.evaluate(() => {
    const { start } = OscillatorNode.prototype;
    globalThis.pitches = [];
    OscillatorNode.prototype.start = function (when) {
      globalThis.pitches.push(this.frequency.value);
      start.call(this, when);
    };
  });
const heard = (page) => page.evaluate(() => globalThis.pitches);
const press = (scope, name) => scope.getByRole('button', { name, exact: true }).click();
const openMeasurements = (page) => page.getByRole('navigation').getByText('Measurements').click();

test('a batch of capacitors is sorted, matched and exported', async ({ launch }) => {
  const { page, save, home, close } = await launch('desktop');
  const meter = await addMeter(page, 'Meter', '0.076 nF auto');
  await listen(page);
  await openMeasurements(page);
  await page.getByLabel('Next label').fill('C1');
  await press(page, 'Sort parts');
  await page.getByLabel('Nominal value').fill('0,1 µF');
  await expect(page.getByRole('table', { name: 'Bins' })).toContainText('95 nF to 105 nF');
  await press(page, 'Sort');
  await press(page, 'Auto-capture');

  for (const [display, verdict] of [
    ['100.31 nF', /PASS\s*Bin 1 · ±1 %\s*C1 · 100.31 nF \+0.31 %/],
    ['104.20 nF', /PASS\s*Bin 2 · ±5 %\s*C2/],
    ['88.70 nF', /FAIL\s*Too low\s*C3/],
    ['110.00 nF', /PASS\s*Bin 3 · ±10 %\s*C4/],
    ['104.35 nF', /PASS\s*Bin 2 · ±5 %\s*C5/],
  ]) {
    await expect(page.getByText('Touch the probes to a part.')).toBeVisible();
    meter.show(`${display} auto`);
    await expect(page.getByRole('status', { name: 'Verdict' })).toHaveText(verdict);
    meter.show('0.076 nF auto');
  }
  await expect(page.getByLabel('Counts').locator('dd')).toHaveText(['1', '2', '1', '1', '0', '80 %']);
  await expect(page.getByRole('img', { name: /Histogram: 1 88 nF to 89 nF, .*2 104 nF to 105 nF/ })).toBeVisible();
  expect(await heard(page)).toEqual([1760, 1760, 330, 262, 1760, 1760]);
  await expectAccessible(page);

  await press(page, 'Match');
  await expect(page.getByRole('dialog').getByRole('row').nth(1)).toHaveText('1C2 (104.20 nF), C5 (104.35 nF)0.14 %');
  await press(page, 'Done');
  await page.getByLabel('Note on C3').fill('=cracked');
  const exportAs = (format) => save(() => press(page, 'Export').then(() => press(page, format)));
  const rows = readFileSync(await exportAs('CSV'), 'utf8')
    .trim()
    .split(/\r?\n/);
  expect(rows.map((row) => row.replace(/,\d{4}-[^,]+/, ',TIME'))).toEqual([
    'label,time,instrument,value,unit,state,display,function,flags,note,result,bin,tolerance,deviation_percent',
    'C1,TIME,Meter,1.0031e-7,F,ok,100.31 nF,Capacitance,auto,,PASS,1,±1 %,0.31',
    'C2,TIME,Meter,1.042e-7,F,ok,104.20 nF,Capacitance,auto,,PASS,2,±5 %,4.2',
    "C3,TIME,Meter,8.87e-8,F,ok,88.70 nF,Capacitance,auto,'=cracked,FAIL,,,-11.3",
    'C4,TIME,Meter,1.1e-7,F,ok,110.00 nF,Capacitance,auto,,PASS,3,±10 %,10',
    'C5,TIME,Meter,1.0435e-7,F,ok,104.35 nF,Capacitance,auto,,PASS,2,±5 %,4.35',
  ]);
  if (outside.openpyxl) {
    const cracked = readWorkbook(await exportAs('Excel workbook (XLSX)'))['Sheet 1'][3];
    expect([cracked[0], cracked[3], cracked[9], cracked[10]]).toEqual(['C3', 8.87e-8, '=cracked', 'FAIL']);
  }

  await close('SIGKILL');
  const again = await launch('desktop', { home });
  await openMeasurements(again.page);
  await expect(again.page.getByLabel('Counts').locator('dd')).toHaveText(['1', '2', '1', '1', '0', '80 %']);
  await expect(again.page.getByLabel('Next label')).toHaveValue('C6');
});

test('Space saves, and rows can be sorted, searched, deleted and brought back', async ({ launch }) => {
  const { page } = await launch('web');
  const meter = await addMeter(page, 'Meter', 'OL MΩ');
  await openMeasurements(page);
  const values = page.getByRole('table').locator('b');
  for (const display of ['4.702 kΩ', '2.89 Ω', '99.87 kΩ']) {
    meter.show(display);
    await expect(page.locator('.reading')).toHaveText(display);
    await page.keyboard.press('Space');
    await expect(values.first()).toHaveText(display);
  }
  await press(page, 'Value');
  await expect(values).toHaveText(['2.89 Ω', '4.702 kΩ', '99.87 kΩ']);
  await press(page, 'Delete M1');
  await expect(values).toHaveText(['2.89 Ω', '99.87 kΩ']);
  await page.keyboard.press('Control+z');
  await page.getByLabel('Search').fill('kohm');
  await expect(values).toHaveText(['4.702 kΩ', '99.87 kΩ']);

  meter.show('silent');
  await expect(page.getByText('No reading from the instrument.')).toBeVisible();
  await page.getByRole('button', { name: 'Save' }).click();
  await expect(page.getByText('Meter has no reading to save.')).toBeVisible();
});

test('a discharge stops at its limit with the right Ah and Wh, with the window hidden', async ({ launch }) => {
  const { app, page, home } = await launch('desktop');
  const cell = await addMeter(page, 'Cell', '4.200 V dc');
  const load = await addMeter(page, 'Load', '9.000 A dc');
  await expect(load.card).toContainText('9.000 A');
  await page.getByRole('button', { name: 'Log', exact: true }).click();
  await expect(page.getByRole('button', { name: 'Marker' })).toBeVisible();
  const dialog = page.getByRole('dialog');
  for (const label of ['Charge (Ah)', 'Energy (Wh)']) {
    await press(page, 'Math');
    await dialog.getByLabel('Start from').selectOption({ label });
    await expect(dialog.getByLabel('Unit')).toHaveAttribute('placeholder', label.slice(-3, -1));
    await expectAccessible(page);
    await press(dialog, 'Add');
  }
  await press(page, 'Limit');
  await dialog.getByLabel('Lower bound').fill('3V0');
  await dialog.getByLabel('Stop the log').check();
  await expectAccessible(page);
  await press(dialog, 'Add');
  await expect(cell.card).toContainText(/Stop log if below 3 V\s*OK/);

  await listen(page);
  await app.evaluate(({ BrowserWindow, Notification }) => {
    Notification.prototype.show = function () {
      globalThis.notified = this.title;
    };
    BrowserWindow.getAllWindows()[0].hide();
  });
  for (const volts of ['4.000', '3.800', '3.600', '3.400', '3.200', '3.000', '2.998']) {
    cell.show(`${volts} V dc`);
    await expect(cell.card.locator('.reading')).toHaveText(`${volts} V`);
  }
  await expect.poll(() => app.evaluate(() => globalThis.notified)).toBe('Cell below 3 V: 2.998 V');
  await expect.poll(() => heard(page)).toEqual([988, 784, 988, 784, 988, 784]);
  await app.evaluate(({ BrowserWindow }) => BrowserWindow.getAllWindows()[0].show());
  await expect(page.getByRole('alert')).toContainText('Cell below 3 V: 2.998 V');
  await expect(page.getByRole('button', { name: 'Log', exact: true })).toBeVisible();

  const library = join(home, 'library');
  const log = join(
    library,
    readdirSync(library).find((name) => name.endsWith('.benchlog')),
  );
  const readings = jsonLines((await runCli(['export', log, '-O', 'jsonl'])).stdout);
  const of = (name) =>
    readings
      .filter(({ instrument }) => instrument === name)
      .map((each) => ({ ...each, hours: Date.parse(each.time) / 3.6e6 }));
  const [volts, charge, energy] = ['Cell', 'Charge', 'Energy'].map(of);
  expect(volts.slice(-2).map(({ value }) => value)).toContain(2.998);
  expect(volts.filter(({ value }) => value < 3).length).toBeLessThan(3);
  expect([charge.at(-1), energy.at(-1)]).toMatchObject([
    { unit: 'Ah', flags: [] },
    { unit: 'Wh', flags: [] },
  ]);
  expect(charge.at(-1).value / (9 * (charge.at(-1).hours - charge[0].hours))).toBeCloseTo(1, 3);
  // The true energy lies between the sums that take each interval at its starting and at its ending voltage.
  const [from, to] = [energy[0].hours, energy.at(-1).hours];
  const sum = (pick) =>
    volts.reduce((total, start, index) => {
      const end = volts[index + 1] ?? { ...start, hours: to };
      return total + 9 * pick(start.value, end.value) * Math.max(0, end.hours - Math.max(from, start.hours));
    }, 0);
  expect(energy.at(-1).value).toBeGreaterThan(sum(Math.min) * 0.9995);
  expect(energy.at(-1).value).toBeLessThan(sum(Math.max) * 1.0005);
});

test('readouts stay on top, fill the screen and speak; a formula’s fault is marked', async ({ launch }) => {
  const { app, page } = await launch('desktop');
  const meter = await addMeter(page, 'Rail', '5.012 V dc');
  const choose = (item) => press(page, 'More for Rail').then(() => press(page, item));
  await page.evaluate(() => {
    globalThis.said = [];
    speechSynthesis.speak = ({ text }) => globalThis.said.push(text);
  });
  await choose('Speak settled readings');
  await expect.poll(() => page.evaluate(() => globalThis.said)).toEqual(['Speaking', '5 point 0 1 2 volts']);

  await choose('Full-screen readout');
  await expect(page.getByRole('dialog').locator('.reading')).toHaveText('5.012 V');
  await expect.poll(() => page.evaluate(() => Boolean(document.fullscreenElement))).toBe(true);
  await page.keyboard.press('Escape');
  await expect(page.getByRole('dialog')).toBeHidden();

  await press(page, 'Math');
  await page.getByRole('textbox', { name: 'Formula' }).fill('2 * sqr(V)');
  await expect(page.getByRole('dialog').locator('mark')).toHaveText('sqr(V)');
  await press(page, 'Cancel');

  await app.evaluate(({ app }) => {
    app.once('browser-window-created', (_, window) => (globalThis.readoutWindow = window));
  });
  const [readout] = await Promise.all([app.waitForEvent('window'), choose('Readout on top')]);
  meter.show('3.301 V dc');
  await expect(readout.locator('.reading')).toHaveText('3.301 V');
  expect(await app.evaluate(() => globalThis.readoutWindow.isAlwaysOnTop())).toBe(true);
  meter.show('silent');
  await expect(readout.getByText('STALE')).toBeVisible();
});
