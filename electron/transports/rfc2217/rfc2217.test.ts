import { execFileSync } from 'node:child_process';
import { randomBytes } from 'node:crypto';
import fc from 'fast-check';
import { describe, expect, onTestFinished, test } from 'vitest';
import { outside } from '../../../e2e/testing/outside';
import { openPty } from '../../../e2e/testing/pty';
import { freePort, startSer2net } from '../../../e2e/testing/servers';
import { collect, digest, tcpServer } from '../../forwarding/testing/peers';
import { parseSerialcomm } from '../line-settings';
import { openLink } from '../registry';
import { createTelnetReader } from './telnet';

const hex = (text) => Buffer.from(text.replaceAll(' ', ''), 'hex');

async function open(port, serialcomm = '9600/8n1') {
  const link = await openLink(`rfc2217/127.0.0.1/${port}`, { line: parseSerialcomm(serialcomm) });
  onTestFinished(() => link.close());
  return link;
}

/** Agrees to the option, and sends `answer` when it is asked for a baud rate. */
const scriptedServer = (answer) =>
  tcpServer(({ socket, heard }) => {
    socket.write(Buffer.concat([Buffer.from('banner'), hex('fffd2c fffb01')]));
    socket.on('data', function answerOnce() {
      if (heard.bytes().includes(hex('fffa2c01'))) socket.off('data', answerOnce).write(hex(answer));
    });
  });

test('separates data from commands wherever the stream is cut', () => {
  const stream = hex('41 ffff 42 fffd2c fff1 fffa2c65 0000ffff00 fff0 0d00 43');
  fc.assert(
    fc.property(fc.array(fc.nat(stream.length)), (cuts) => {
      const seen = [];
      const read = createTelnetReader({
        data: (bytes) => seen.push(...bytes),
        negotiation: (verb, option) => seen.push({ verb, option }),
        subnegotiation: (bytes) => seen.push([...bytes]),
      });
      [0, ...cuts.sort((a, b) => a - b)].forEach((cut, index, all) => read(stream.subarray(cut, all[index + 1])));
      expect(seen).toEqual([0x41, 255, 0x42, { verb: 253, option: 44 }, [44, 101, 0, 0, 255, 0], 13, 0, 0x43]);
    }),
  );
});

test('sends the line settings and modem lines, and reads the lines that the server reports', async () => {
  const { port, peers } = await scriptedServer('fffa2c6b b0 fff0 fffa2c65 00004b00 fff0 31');
  const link = await open(port, '19200/7o1/rts=0/dtr=1/flow=2');
  const data = collect((listener) => link.onData(listener));

  await link.setLines({ rts: true, dtr: false });
  await link.sendBreak(1);
  await link.flush();

  const expected = [
    'fffb00 fffd00 fffb03 fffd03 fffb2c fffe01',
    'fffa2c0207fff0 fffa2c0302fff0 fffa2c0401fff0 fffa2c0502fff0 fffa2c0508fff0 fffa2c050cfff0',
    'fffa2c0bfffffff0 fffa2c0100004b00fff0',
    'fffa2c0509fff0 fffa2c050bfff0 fffa2c0505fff0 fffa2c0506fff0 fffa2c0c03fff0',
  ];
  await expect.poll(() => peers[0].heard.bytes().toString('hex')).toBe(expected.join('').replaceAll(' ', ''));
  expect(await link.readLines()).toEqual({ cts: true, dsr: true, dcd: true, ri: false });
  expect(data.text()).toBe('1');
});

test('refuses a server that stays at another baud rate', async () => {
  const { port } = await scriptedServer('fffa2c65 00002580 fff0');
  await expect(open(port, '19200/8n1')).rejects.toThrow('runs at 9600 instead of 19200 baud');
});

test('says so when nothing listens', async () => {
  const port = await freePort();
  await expect(open(port)).rejects.toThrow(`127.0.0.1 refused the connection to port ${port}.`);
});

describe.skipIf(!outside.ser2net || !outside.socat)('with ser2net', () => {
  async function serve(accepter?) {
    const pty = await openPty();
    onTestFinished(() => pty.close());
    return { pty, ...(await startSer2net(pty.path, accepter)) };
  }

  test('sets the line of the remote port', async () => {
    const { pty, port } = await serve();
    await open(port, '2400/7o2/rts=0/flow=1');
    const settings = execFileSync('stty', ['-a', '-F', pty.path], { encoding: 'utf8' });
    expect(settings).toContain('speed 2400 baud');
    expect(settings.split(/\s+/)).toEqual(expect.arrayContaining(['cstopb', 'parodd', 'crtscts']));
  });

  test('carries every byte value both ways', async () => {
    const { pty, port } = await serve();
    const link = await open(port, '115200/8n1');
    const [up, down] = [0, 1].map(() => Buffer.concat([hex('ffff0d000d0a1113ff'), randomBytes(50_000)]));
    const [atMeter, atDesk] = [collect(pty.onData), collect((listener) => link.onData(listener))];

    pty.write(down);
    await link.write(up);

    await expect.poll(() => [atMeter.length, atDesk.length]).toEqual([up.length, down.length]);
    expect([digest(atMeter.bytes()), digest(atDesk.bytes())]).toEqual([digest(up), digest(down)]);
  });

  test('reports a server that has gone', async () => {
    const { port, stop } = await serve();
    const link = await open(port);
    await stop();
    expect(await link.closed).toMatchObject({ code: 'disconnected' });
  });

  test('points to tcp-raw/ when the server has RFC 2217 off', async () => {
    const { port } = await serve('telnet,tcp');
    await expect(open(port)).rejects.toThrow(`Turn that on in its server, or use tcp-raw/127.0.0.1/${port}.`);
  });
});
