import AxeBuilder from '@axe-core/playwright';
import { test as base, expect } from '@playwright/test';
import { cleanUp } from './cli';
import { outside } from './outside';
import { launchDesktop, launchWeb } from './window';

export { expect };

/** `launch('desktop' | 'web', options)` starts the product. It is ended after the test, which fails on any page error. */
export const test = base.extend({
  // eslint-disable-next-line no-empty-pattern -- Playwright reads the fixtures from this pattern.
  launch: async ({}, use) => {
    const launched = [];
    await use(async (host, options) => {
      base.skip(
        host === 'desktop' ? !outside.electron : !outside.chromium,
        `There is nothing here to run the ${host} host in.`,
      );
      launched.push(await (host === 'desktop' ? launchDesktop(options) : launchWeb(options)));
      return launched.at(-1);
    });
    for (const each of launched) await each.close();
    await cleanUp();
    expect(launched.flatMap(({ errors }) => errors)).toEqual([]);
  },
});

/** Adds a meter through the dialog, and gives its card. */
export async function addInstrument(page, { conn, model, name = model }) {
  await page.getByRole('button', { name: 'Add instrument' }).click();
  const dialog = page.getByRole('dialog');
  await dialog.getByLabel('Port', { exact: true }).fill(conn);
  await dialog.getByRole('combobox', { name: 'Model' }).fill(model);
  await dialog.getByLabel('Name', { exact: true }).fill(name);
  await dialog.getByRole('button', { name: 'Add', exact: true }).click();
  await expect(dialog).toBeHidden();
  return page.getByRole('article', { name, exact: true });
}

export async function expectAccessible(page) {
  // The legacy mode opens no second page, which Electron cannot.
  const { violations } = await new AxeBuilder({ page }).setLegacyMode().withTags(['wcag2a', 'wcag2aa']).analyze();
  expect(violations.flatMap(({ id, nodes }) => nodes.map(({ html }) => `${id}: ${html.slice(0, 200)}`))).toEqual([]);
}
