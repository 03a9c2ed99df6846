import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, onTestFinished, test } from 'vitest';
import { jsonLines, startCli } from './testing/cli';
import { outside } from './testing/outside';
import { openPty } from './testing/pty';

const folder = outside.captures && join(outside.captures, 'meters');
const streams = folder ? JSON.parse(readFileSync(join(folder, 'expected.json'), 'utf8')) : [];

describe.skipIf(!folder || !outside.socat)('real meter traffic, through a pty into the built program', () => {
  test('all the streams are there', () => expect(streams).toHaveLength(33));

  test.each(streams)('$file', async ({ file, driver, readings }) => {
    const pty = await openPty();
    onTestFinished(pty.close);
    const run = startCli(['-d', `${driver}:conn=${pty.link}`, '--samples', String(readings.length), '-O', 'jsonl']);
    await run.says(/opened/);
    pty.write(readFileSync(join(folder, file)));
    const { status, stdout } = await run.exited;
    expect(jsonLines(stdout)).toMatchObject(readings);
    expect(status).toBe(0);
  });
});
