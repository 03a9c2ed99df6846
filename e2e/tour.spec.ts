// The window as a new user meets it.
import { expectSoundInEveryLook, overflowing } from './testing/looks';
import { expect, expectAccessible, test } from './testing/spec';

const button = (scope, name) => scope.getByRole('button', { name, exact: true });
const viewLink = (page, name) => page.getByRole('navigation').getByRole('link', { name });
const chartOf = (page) => page.getByRole('img', { name: /^Chart of/ });
const supplyDigits = (page) => page.getByRole('article', { name: 'Supply' }).locator('.reading');

async function startDemoBench(launch) {
  const { page } = await launch('web');
  await button(page, 'Try the demo bench').click();
  await expect(supplyDigits(page)).toHaveText(/^\d\.\d+ V$/);
  return page;
}

test('every empty view offers the way on', async ({ launch }) => {
  const { page } = await launch('desktop');
  await expect(page.getByRole('list', { name: 'What you can do' }).getByRole('heading')).toHaveText([
    'Watch its readings',
    'Download its recordings',
    'Log for weeks',
  ]);
  for (const [view, wayOn] of Object.entries({
    Live: 'Try the demo bench',
    Logs: 'Try the demo bench',
    'Meter memory': 'Try the demo bench',
    Measurements: 'Try the demo bench',
    Signals: 'Try the demo capture',
    Sharing: 'Add port server',
  })) {
    await test.step(view, async () => {
      await viewLink(page, view).click();
      await expect(page.getByRole('heading', { level: 1 })).toHaveText(view);
      await expect(button(page, wayOn)).toBeVisible();
      await expectSoundInEveryLook(page);
    });
  }
});

test('every view at work is accessible and fits, light, dark and narrow', async ({ launch }) => {
  test.slow();
  const page = await startDemoBench(launch);
  const look = (name, shown) =>
    test.step(name, async () => {
      await expect(shown).toBeVisible();
      await expectSoundInEveryLook(page);
    });

  await button(page, 'Log').click();
  await look('Live', page.getByRole('region', { name: 'Active log' }));
  await viewLink(page, 'Meter memory').click();
  await button(page, 'Download all').click();
  await look('Meter memory', page.getByText('All are on this computer'));
  await viewLink(page, 'Logs').click();
  await look('Logs', page.getByRole('link', { name: 'FRIDGE' }));
  await page.getByRole('link', { name: /^Log \d/ }).click();
  await look('A log', page.getByRole('row', { name: /Supply/ }));
  await viewLink(page, 'Measurements').click();
  await button(page, 'Sort parts').click();
  await page.getByLabel('Nominal value').fill('2.1 V');
  await button(page, 'Sort').click();
  await page.getByRole('button', { name: /^Save/ }).click();
  await look('Measurements', page.getByLabel('Label of M1'));
  await viewLink(page, 'Signals').click();
  await button(page, 'Try the demo capture').click();
  await look('Signals', page.getByRole('cell', { name: 'Start bit' }).first());
  await viewLink(page, 'Sharing').click();
  await look('Sharing', page.getByRole('img', { name: 'QR code of the link' }));
});

for (const [job, clicks, result] of [
  ['watching', ['Try the demo bench'], (page) => supplyDigits(page).filter({ hasText: /^\d\.\d+ V$/ })],
  [
    'downloading',
    ['Try the demo bench', 'Meter memory', 'Download all'],
    (page) => page.getByText('All are on this computer'),
  ],
  ['logging', ['Try the demo bench', 'Log'], (page) => page.getByText(/^[1-9]\d* readings? saved/)],
]) {
  test(`${job} takes ${clicks.length} of at most three clicks from the first start`, async ({ launch }) => {
    const { page } = await launch('desktop');
    for (const name of clicks)
      await button(page, name)
        .or(viewLink(page, name).getByText(name, { exact: true }))
        .click();
    await expect(result(page)).toBeVisible();
  });
}

test('the demo bench, a math channel and the chart fit the window, and one click shows an instrument alone', async ({
  launch,
}) => {
  const page = await startDemoBench(launch);
  const legend = page.getByRole('group', { name: 'Series' });
  await expect(chartOf(page)).toHaveAccessibleName(/Supply · Voltage DC, Load · Current DC, Mains · Voltage AC/);
  await expect(legend).toBeInViewport({ ratio: 1 });
  expect((await chartOf(page).boundingBox()).height).toBeGreaterThan(220);
  await button(page, 'Math').click();
  await button(page, 'Add').click();
  await expect(legend.getByRole('checkbox', { name: 'Power' })).toBeInViewport({ ratio: 1 });
  expect(await overflowing(page)).toEqual([]);

  await button(legend, 'Show only Mains').click();
  await expect(chartOf(page)).toHaveAccessibleName(/^Chart of Mains · Voltage AC\./);
  await expect(legend.getByLabel('Mains · Frequency')).toBeHidden();
  await legend.getByRole('button', { name: /^\d+ more$/ }).click();
  await legend.getByLabel('Mains · Frequency').check();
  await viewLink(page, 'Logs').click();
  await button(page, 'Start logging').click();
  await viewLink(page, 'Live').click();
  await expect(chartOf(page)).toHaveAccessibleName(/^Chart of Mains · Voltage AC, Mains · Frequency\./);

  await button(page, 'Stop logging').click();
  await button(page, 'Show it').click();
  await expect(page.getByRole('heading', { level: 1 })).toHaveText(/^Log \d{4}-/);
});

test('the keyboard reaches the view and its menus, and dialogs give the focus back', async ({ launch }) => {
  const { page } = await launch('desktop');
  const press = async (...keys) => {
    for (const key of keys) await page.keyboard.press(key);
  };
  await button(page, 'Try the demo bench').waitFor();
  await press('Tab', 'Enter', 'Tab');
  await expect(button(page, 'Add an instrument')).toBeFocused();
  await press('Tab', 'Enter');

  const menu = button(page, 'More for Supply');
  await expect(supplyDigits(page)).toHaveText(/^\d\.\d+ V$/);
  await menu.focus();
  await press('Enter', 'ArrowDown', 'ArrowDown');
  await expect(button(page, 'Rename')).toBeFocused();
  await press('Enter');
  await expect(page.getByLabel('Name', { exact: true })).toBeFocused();
  await press('Escape');
  await expect(menu).toBeFocused();

  for (const name of ['Add instrument', 'Log with options', 'Math', 'Limit']) {
    await button(page, name).press('Enter');
    await expect(page.getByRole('dialog').locator(':focus')).toBeVisible();
    await expectAccessible(page);
    await press('Escape');
    await expect(button(page, name)).toBeFocused();
  }
});
