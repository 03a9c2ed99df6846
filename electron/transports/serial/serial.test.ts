import { execFileSync } from 'node:child_process';
import { describe, expect, onTestFinished, test } from 'vitest';
import { outside } from '../../../e2e/testing/outside';
import { openPty } from '../../../e2e/testing/pty';
import { parseSerialcomm } from '../line-settings';
import { explainOpenError } from './errors';
import { SerialLink } from './serial-link';
import { transport } from './transport';

async function open(serialcomm) {
  const pty = await openPty();
  const link = await transport.open(pty.link, { line: parseSerialcomm(serialcomm) });
  onTestFinished(() => link.close().then(pty.close));
  return { pty, link, stty: () => execFileSync('stty', ['-a', '-F', pty.path], { encoding: 'utf8' }) };
}

describe.skipIf(!outside.socat)('on a pty', () => {
  test.each([
    ['2400/7o2/flow=1', /speed 2400 baud.* cstopb.* crtscts.* -ixon/s],
    ['115200/8n1/flow=2', /speed 115200 baud.* -cstopb.* -crtscts.* ixon ixoff/s],
  ])('sets the line to %s', async (serialcomm, settings) => {
    expect((await open(serialcomm)).stty()).toMatch(settings);
  });

  test('carries more than its buffers hold, both ways at once', async () => {
    const { pty, link } = await open('9600/8n1');
    const sent = Buffer.from(Uint8Array.from({ length: 300_000 }, (_, index) => index * 7));
    const echoed = [];
    pty.onData(pty.write);
    link.onData((bytes) => echoed.push(bytes));
    await link.write(sent);
    await link.drain();
    await expect.poll(() => Buffer.concat(echoed).equals(sent)).toBe(true);
  });

  test("refuses a busy port without touching its owner's line", async () => {
    const { pty, stty } = await open('2400/8n2');
    await expect(transport.open(pty.path, { line: parseSerialcomm('9600/8n1') })).rejects.toMatchObject({
      code: 'busy',
    });
    expect(stty()).toMatch(/speed 2400 baud.* cstopb/s);
  });

  test('an unplug closes the link with its cause, and a write then fails at once', async () => {
    const { pty, link } = await open('9600/8n1');
    await pty.close();
    expect(await link.closed).toMatchObject({ code: 'disconnected' });
    await expect(link.write(Uint8Array.of(1))).rejects.toMatchObject({ code: 'disconnected' });
  });
});

test('both modem lines go with every change, also with a break', async () => {
  const calls = [];
  const port = {
    read: () => new Promise(() => {}),
    set: async ({ rts, dtr, brk }) => calls.push({ rts, dtr, brk }),
    get: async () => ({ cts: true, dsr: false, dcd: true }),
    flush: async () => calls.push('flush'),
    close: async () => {},
  };
  const link = new SerialLink('COM3', port, parseSerialcomm('9600/rts=0'));
  await link.sendBreak(1);
  await link.flush();
  expect(calls).toEqual([{ rts: false, dtr: true, brk: true }, { rts: false, dtr: true, brk: false }, 'flush']);
  expect(await link.readLines()).toEqual({ cts: true, dsr: false, dcd: true });
  await link.close();
});

test.each([
  ['Error: Permission denied, cannot open /dev/ttyUSB0', 'linux', /No permission.*"dialout" group/],
  ['Opening COM3: Access denied', 'win32', /in use by another program/],
  ['Opening COM3: File not found', 'win32', /There is no port/],
])('explains "%s"', (text, platform, message) => {
  expect(explainOpenError(new Error(text), 'PORT', platform).message).toMatch(message);
});
