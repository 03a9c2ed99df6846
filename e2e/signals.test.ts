import { existsSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { runCli, scratchFolder, startCli } from './testing/cli';

const run = (line, ...more) => runCli([...line.split(' '), ...more]);
const COUNTER = '-d demo-logic:pattern=incremental';

test('channels, a trigger and a limit narrow the samples', async () => {
  const { stdout } = await run(`${COUNTER} -C D1=B,D0 -t D3=r -w --samples 6`);
  expect(stdout).toBe('Benchlog\nAcquisition with 2/2 channels at 1 MHz\nB:001100\nD0:010101\nT:^ 0\n');
});

test('-d demo is the pattern generator where logic is asked for, with the older -p', async () => {
  const { stdout } = await run('-d demo -c samplerate=4k -c pattern=walking-one -p D0-D1 --time 1ms -O csv:header=no');
  expect(stdout).toBe('logic,logic\n1,0\n0,1\n0,0\n0,0\n');
});

test('a saved session is shown and decoded, and is replaced only with --force', async () => {
  const path = join(scratchFolder(), 'demo.sr');
  expect(await run('-d demo-logic -C D0=TX --samples 1400 -o', path)).toEqual({ status: 0, stdout: '', stderr: '' });
  const [shown, bytes, again] = await Promise.all([
    run('--show -i', path),
    run('-P uart:tx=TX -B uart=tx -i', path),
    run('-d demo-logic --samples 1 -o', path),
  ]);
  expect(shown.stdout).toBe(
    'Samplerate: 1000000\nChannels: 1\n- TX: logic\nLogic unitsize: 1\nLogic sample count: 1400\n',
  );
  expect(bytes.stdout).toBe('Benchlog 0\r\n');
  expect(again).toMatchObject({ status: 1, stderr: expect.stringContaining('--force') });
});

test('values on standard input are decoded through a stack in the older spelling', async () => {
  const cli = startCli(
    '-i - -I protocoldata -a meter:driver=uni-t-ut61e,uart -s uart,meter -A meter --protocol-decoder-samplenum'.split(
      ' ',
    ),
  );
  cli.child.stdin.end('018174;000:0\r\n');
  expect(await cli.exited).toEqual({ status: 0, stdout: '117-1539 meter-1: 1.8174 V DC AUTO\n', stderr: '' });
});

test('a table with an analog column is a capture where a capture format is asked for', async () => {
  const path = join(scratchFolder(), 'scope.csv');
  writeFileSync(path, 'Time [s],CLK,Volts\n0,0,1.5\n0.001,1,1.5\n');
  expect((await run('-O vcd -i', path)).stdout).toMatch(/1 ms[^]*#0 0! r1\.5 "\n#1 1!\n#2\n$/);
});

test('a failure names its cause, and leaves the output file as it was', async () => {
  const folder = scratchFolder();
  const [raw, kept] = [join(folder, 'raw.bin'), join(folder, 'kept.txt')];
  writeFileSync(raw, Uint8Array.of(0, 1));
  writeFileSync(kept, 'kept');
  const results = await Promise.all([
    run('-P uart --force -o', kept, '-i', raw),
    run('-C 9 -i', raw),
    run('-t 3=r -i', raw),
    run('-i', join(folder, 'absent.sr')),
    run('-O hex --log', join(folder, 'a.benchlog'), '-i', raw),
  ]);
  expect(results).toMatchObject([
    { status: 1, stderr: expect.stringMatching(/^The uart decoder needs a sample rate/) },
    { status: 2, stderr: expect.stringMatching(/^There is no channel "9"/) },
    { status: 1, stderr: expect.stringMatching(/^The trigger 3=r is never met/) },
    { status: 1, stderr: expect.stringMatching(/absent\.sr or its folder does not exist/) },
    { status: 2, stderr: expect.stringMatching(/^--log is for meter readings/) },
  ]);
  expect([readFileSync(kept, 'utf8'), readdirSync(folder).length]).toEqual(['kept', 2]);
});

test('Ctrl-C stops a long conversion and leaves no part of it', async () => {
  const folder = scratchFolder();
  const [input, output] = [join(folder, 'long.vcd'), join(folder, 'out.ols')];
  writeFileSync(input, '$var wire 1 ! a $end $enddefinitions $end #0 1! #4000000000');
  const cli = startCli(['-i', input, '-o', output]);
  await expect.poll(() => readdirSync(folder).length).toBe(2);
  expect(await cli.stop()).toMatchObject({ status: 1, stderr: expect.stringMatching(/Cancelled/) });
  expect([existsSync(output), readdirSync(folder)]).toEqual([false, ['long.vcd']]);
});

test('-L and --show tell of the decoders and formats', async () => {
  const [listed, shown] = await Promise.all([run('-L --json'), run('-P spi --show')]);
  const { decoders, inputFormats, captureOutputFormats } = JSON.parse(listed.stdout);
  const ids = (items) => items.map(({ id }) => id).join(' ');
  expect(ids(decoders)).toBe('can i2c ieee488 ir_nec ir_sirc meter modbus rgb_led_ws281x spi timing uart');
  expect(ids(inputFormats)).toContain('binary csv protocoldata srzip vcd');
  expect(ids(captureOutputFormats)).toBe('analog ascii binary bits csv gnuplot hex ols srzip vcd');
  expect(shown.stdout).toContain('- cpol: Clock polarity (0, 1; default 0)');
});
