import { expect, expectAccessible } from './spec';

const LOOKS = [
  { colorScheme: 'light', width: 1280 },
  { colorScheme: 'dark', width: 1280 },
  { colorScheme: 'light', width: 400 },
];

/** What is wider than its place. Only tables may scroll sideways. */
export const overflowing = (page) =>
  page
    .locator('html, .sidebar, .view, .card, .card .statistics dd, .card .reading, dialog .body')
    .evaluateAll((all) => all.filter((each) => each.scrollWidth > each.clientWidth).map((each) => each.textContent));

export async function expectSoundInEveryLook(page) {
  for (const { colorScheme, width } of LOOKS) {
    await page.emulateMedia({ colorScheme });
    await page.setViewportSize({ width, height: 720 });
    await expect(page.locator('html')).toHaveAttribute('data-theme', colorScheme);
    await expect.poll(() => overflowing(page)).toEqual([]);
    await expectAccessible(page);
  }
  await page.setViewportSize({ width: 1280, height: 720 });
}
