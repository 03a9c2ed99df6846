import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { expect, test } from 'vitest';
import { runCli, scratchFolder } from './testing/cli';

const readme = readFileSync('README.md', 'utf8');
const pages = readdirSync('docs')
  .filter((name) => name.endsWith('.md'))
  .map((name) => `docs/${name}`);

test('the commands that the README shows work', async () => {
  const cwd = scratchFolder();
  let printed = '';
  for (const command of readme.match(/^benchlog .*/gm)) {
    const { status, stdout, stderr } = await runCli(command.split(' ').slice(1), { cwd });
    expect(status, `${command}: ${stderr}`).toBe(0);
    printed += stdout;
  }
  expect(printed).toMatch(/^time,instrument,.*\n(.*,UT61E,main,\d.*\n){3}$/);
  expect(readdirSync(cwd).sort()).toEqual(['bench.benchlog', 'bench.xlsx', 'recording.csv']);
});

test('the README links every page', () => {
  expect(pages.filter((page) => !readme.includes(`(${page})`))).toEqual([]);
});

test.each(['README.md', ...pages])('the links of %s lead somewhere', (page) => {
  const links = [...readFileSync(page, 'utf8').matchAll(/\]\((?!https?:)([^)#]+)(?:#[^)]*)?\)/g)];
  expect(links.map(([, target]) => target).filter((target) => !existsSync(join(dirname(page), target)))).toEqual([]);
});
