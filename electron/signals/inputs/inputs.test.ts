import { truncateSync } from 'node:fs';
import { zipSync } from 'fflate';
import { describe, expect, test } from 'vitest';
import { requireRate } from '../capture';
import { CaptureBuilder } from '../capture-builder';
import { readCapture } from '../reading';
import { fileOf, levelsOf, read } from '../testing/captures';

const analogOf = ({ analog }) => analog.map(({ name, starts, values }) => [name, [...starts], [...values]]);

describe('srzip', () => {
  const session = (keys, parts, { version = '2', level = 6 } = {}) =>
    Buffer.from(
      zipSync(
        {
          ...parts,
          version: Buffer.from(version),
          metadata: Buffer.from(`[global]\n[device 1]\n${keys.join('\n')}\n`),
        },
        { level },
      ),
    );
  const simple = ['capturefile=logic-1', 'unitsize=1', 'probe1=A'];
  /** Overwrites a 32-bit field of the first entry in the central directory. */
  const patched = (zip, offset, value) => {
    zip.writeUInt32LE(value, zip.indexOf('PK\x01\x02', 0, 'latin1') + offset);
    return zip;
  };

  test.each([0, 6])('reads version 1, at compression level %i', async (level) => {
    const keys = ['capturefile = logic-1', 'unitsize = 1', 'total probes = 8', 'samplerate = 1.5 MHz', 'probe2 = \\sB'];
    const capture = await read(session(keys, { 'logic-1': Uint8Array.of(0, 2, 3, 1) }, { version: '1', level }));
    expect([capture.sampleRateHz, levelsOf(capture)]).toEqual([1_500_000, { ' B': '0110' }]);
  });

  test('reads wide samples that straddle parts, in the order of their numbers, and analog channels', async () => {
    const bytes = Array.from({ length: 4 }, (_, sample) => [sample & 1, 0, 0, 0, sample & 2 ? 0x80 : 0]).flat();
    const parts = Object.fromEntries(
      Array.from({ length: 10 }, (_, index) => [
        `logic-1-${10 - index}`,
        Uint8Array.from(bytes.slice(18 - 2 * index, 20 - 2 * index)),
      ]),
    );
    parts['analog-1-41-1'] = new Uint8Array(Float32Array.of(0.5, 0.5, -2, 3).buffer);
    const capture = await read(
      session(['capturefile=logic-1', 'unitsize=5', 'probe1=A', 'probe40=Z', 'analog41=V'], parts),
    );
    expect(levelsOf(capture)).toEqual({ A: '0101', Z: '0011' });
    expect(analogOf(capture)).toEqual([['V', [0, 2, 3], [0.5, -2, 3]]]);
  });

  test('finds edges at the borders of idle stretches, in samples that straddle chunks', async () => {
    const bytes = new Uint8Array(3 * 700_000);
    const edges = [16_384, 32_767, 174_762, 174_763, 349_525, 699_999];
    for (const edge of edges) for (let sample = edge; sample < 700_000; sample++) bytes[3 * sample] ^= 1;
    const capture = await read(session(['capturefile=logic-1', 'unitsize=3', 'probe1=A'], { 'logic-1-1': bytes }));
    expect([capture.sampleCount, [...capture.logic[0].edges]]).toEqual([700_000, edges]);
  });

  test('with a limit, skips the later parts but checks the CRC of the last that it began', async () => {
    const parts = { 'logic-1-2': new Uint8Array(2_000_000), 'logic-1-1': new Uint8Array(1000) };
    const path = fileOf(patched(session([...simple, 'samplerate=1 kHz'], parts), 16, 1));
    expect((await readCapture(path, { limit: { timeMs: 1000 } })).sampleCount).toBe(1000);
    await expect(readCapture(path, { limit: { samples: 1001 } })).rejects.toThrow('incorrect data check');
  });

  const zeros = () => session(simple, { 'logic-1-1': new Uint8Array(5_000_000) });
  test.each([
    ['cut short', () => zeros().subarray(0, 300), 'capture is truncated or damaged'],
    ['with a wrong CRC', () => patched(zeros(), 16, 1), 'incorrect data check'],
    [
      'that holds more than it declares',
      () => patched(zeros(), 24, 100),
      'it holds more than the size that it declares',
    ],
    [
      'that holds less than it declares',
      () => patched(zeros(), 24, 6_000_000),
      'capture is truncated or damaged (logic-1-1',
    ],
    [
      'with a part missing',
      () => session(simple, { 'logic-1-1': Uint8Array.of(1), 'logic-1-3': Uint8Array.of(1) }),
      '"logic-1-2" is missing',
    ],
    [
      'whose only channel lies outside its samples',
      () => session(['unitsize=1', 'probe12=X'], { 'logic-1-1': Uint8Array.of(1) }),
      'holds no samples',
    ],
    ['of a newer version', () => session(simple, {}, { version: '3' }), "version 3 of sigrok's format"],
    [
      'of another program',
      () => Buffer.from(zipSync({ 'a.txt': Uint8Array.of(1) })),
      'this zip archive has no "version"',
    ],
  ])('refuses an archive %s', async (_, bytes, message) => {
    await expect(read(bytes())).rejects.toThrow(message);
  });

  test('refuses an archive that declares more than the limit, without unpacking it', async () => {
    const zip = session(
      simple,
      Object.fromEntries([1, 2, 3, 4, 5].map((part) => [`logic-1-${part}`, new Uint8Array(99)])),
    );
    for (let at = zip.indexOf('PK\x01\x02', 0, 'latin1'); at >= 0; at = zip.indexOf('PK\x01\x02', at + 4, 'latin1')) {
      zip.writeUInt32LE(4e9, at + 24);
    }
    await expect(read(zip)).rejects.toThrow('Unpacked, capture is larger than the limit of 16 GiB.');
  });
});

describe('vcd', () => {
  const head = `$timescale\n 10 us\n$end $scope module top $end $var wire 1 ! clk $end $var reg 2 " bus [1:0] $end
    $var real 64 # volts $end $scope module sub $end $var wire 1 ! clk $end $upscope $end $upscope $end $enddefinitions $end\n`;
  const body = '#10\n$dumpvars x! bxx " r0.5 # $end\n#12 1! b1 "\n$comment 0! $end #14 0! b10 " r-1 #\n#16\n';

  test('reads scalars, vectors, reals and aliases', async () => {
    const capture = await read(head + body);
    expect(capture.sampleRateHz).toBe(100_000);
    expect(levelsOf(capture)).toEqual({
      clk: '001100',
      'bus[0]': '001100',
      'bus[1]': '000011',
      'top.sub.clk': '001100',
    });
    expect(analogOf(capture)).toEqual([['volts', [0, 4], [0.5, -1]]]);
  });

  test.each([
    ['downsample=2', '010'],
    ['skip=13', '100'],
    ['skip=8', '00001100'],
    ['compress=1', '010'],
  ])('%s', async (option, clk) => {
    expect(levelsOf(await read(head + body, `vcd:${option}`)).clk).toBe(clk);
  });

  test('a pause of a trillion samples takes no room', async () => {
    const { sampleCount, logic } = await read(`${head}#0 1! #1000000000000 0! #1000000000005`);
    expect([sampleCount, [...logic[0].edges]]).toEqual([1_000_000_000_005, [1e12]]);
  });

  test.each([
    [head.slice(0, 80), 'ends before $enddefinitions'],
    [`${head}#5 b10`, 'ends in the middle of an entry'],
    [`${head}#5 1?`, 'line 5: No $var declares the identifier "?"'],
    [`${head}#5 #4`, 'The time goes back to #4'],
    [head, 'holds no samples'],
  ])('refuses a damaged file (%#)', async (text, message) => {
    await expect(read(text)).rejects.toThrow(message);
  });
});

describe('csv', () => {
  const table = 'Time [ms],CLK,Volts\n0,0,1.5\n0.5,1,1.5\n1,1,0\n1.5,0,1\n';

  test.each([
    ['plain', table],
    ['with a byte-order mark and CRLF', `\ufeff${table.replaceAll('\n', '\r\n')}`],
    ['with a row of units', table.replace(' [ms],CLK,Volts', ',CLK,Volts\nms,-,V')],
    ['in UTF-16', Buffer.from(`\ufeff${table}`, 'utf16le')],
    ['with semicolons and decimal commas', table.replaceAll(',', ';').replaceAll('.', ',')],
    ['with a title, quotes and empty rows', `Bench 3\n\n${table.replace(/[^,\n]+/g, '"$&"')},,\n`],
  ])('finds time, logic and analog columns: %s', async (_, content) => {
    const capture = await read(content);
    expect([capture.sampleRateHz, levelsOf(capture)]).toEqual([2000, { CLK: '0110' }]);
    expect(analogOf(capture)).toEqual([['Volts', [0, 2, 3], [1.5, 0, 1]]]);
  });

  test('places rows with uneven times, once it knows the rate', async () => {
    const changes = 'Time [s],A\n0.000,1\n0.001,0\n0.005,1\n';
    await expect(read(changes)).rejects.toThrow('unevenly spaced');
    expect(levelsOf(await read(changes, 'csv:samplerate=1k'))).toEqual({ A: '100001' });
  });

  test.each([
    ['0,1\n1,1\n', 'csv', { 0: '01', 1: '11' }],
    ['0,1\n1,1\n', 'csv:header=yes', { 0: '1', 1: '1' }],
    ['n,bus,A\nx,2,1\ny,1,0\n', 'csv:column_formats=-,x2,l', { 'bus[0]': '01', 'bus[1]': '10', A: '10' }],
    ['7,10\n8,01\n', 'csv:single_column=2:logic_channels=2', { 0: '01', 1: '10' }],
    ['; Channels (2/8): A, B\nlogic,logic\n0,1 ; remark\n', 'csv', { A: '0', B: '1' }],
  ])('%j as %s', async (content, format, levels) => {
    expect(levelsOf(await read(content, format))).toEqual(levels);
  });

  test.each([
    '"; Channels (2/8): A"; B\n"; Samplerate: 200 kHz";\nlogic;logic\n0;1\n',
    '; Channels (2/8): A\t B\n; Samplerate: 200\u00a0kHz\t\nlogic\tlogic\n0\t1\n',
    '; Channels (2/8): A, B,\n; Samplerate: 200 kHz,,\nlogic,logic,\n0,1,\n',
  ])("reads sigrok's comments as a spreadsheet saves them: %j", async (content) => {
    const capture = await read(content, 'csv');
    expect([capture.sampleRateHz, levelsOf(capture)]).toEqual([200_000, { A: '0', B: '1' }]);
  });

  test.each([
    [Buffer.from('A,\xa6\xb8\n0,1\n', 'latin1'), 'Save it as UTF-8.'],
    ['A,B\n0,1\n#N/A,1\n', 'line 3: Column 1 holds "#N/A"'],
    ['A,B\n0,1\n1', 'line 3: It has 1 of 2 columns.'],
    ['A,B\n0,1\n1,high\n', 'line 3: Column 2 holds "high"'],
    ['A,B\n0,high\n1,1\n', 'line 3: The line above holds data that is not all numbers.'],
  ])('refuses %j', async (content, message) => {
    await expect(read(content)).rejects.toThrow(message);
  });
});

test('raw samples are known by their name, or by -I', async () => {
  const bytes = Uint8Array.of(1, 0, 0, 1);
  expect(levelsOf(await read(bytes, '', 'a.bin'))[0]).toBe('1001');
  expect(levelsOf(await read(bytes, 'binary:numchannels=9'))[8]).toBe('01');
  await expect(read(bytes, '', 'a.png')).rejects.toThrow('a.png is not a sigrok, VCD, CSV or protocoldata file.');
  await expect(read(bytes, 'binary:numchannels=24')).rejects.toThrow('ends inside a sample of 3 bytes');
  await expect(read(bytes, 'binary:rate=1')).rejects.toThrow('There is no option "rate" in the binary input.');
});

test('a file beyond the limit is refused unread', async () => {
  const path = fileOf('', 'huge.bin');
  truncateSync(path, 2 ** 34 + 1);
  await expect(readCapture(path)).rejects.toThrow('huge.bin is larger than the limit of 16 GiB.');
});

test('edges beyond the limit are refused', () => {
  const track = new CaptureBuilder(1000).addLogic('clock');
  expect(() => {
    for (let sample = 0; sample < 5000; sample++) track.set(sample, sample & 1);
  }).toThrow('more than the limit of 1,000 edges');
});

test('reading stops when it is cancelled', async () => {
  const controller = new AbortController();
  const reading = readCapture(fileOf(new Uint8Array(3e6), 'a.bin'), {
    signal: controller.signal,
    onProgress: () => controller.abort('stop'),
  });
  await expect(reading).rejects.toBe('stop');
});

test('a limit ends the reading of raw samples and of a dump early', async () => {
  const raw = fileOf('', 'long.bin');
  truncateSync(raw, 2 ** 33);
  expect((await readCapture(raw, { limit: { samples: 10 } })).sampleCount).toBe(2 ** 20);

  const dump = fileOf('$timescale 1 ms $end $var wire 1 ! a $end $enddefinitions $end\n#0 0!\n#2 1!\n#4\nnever read');
  expect(levelsOf(await readCapture(dump, { limit: { timeMs: 4 } }))).toEqual({ a: '0011' });
});

test('a table with a column of text gets a message that names the column', async () => {
  await expect(read('A,B,Note\n0,1,idle\n1,1,busy\n', 'csv')).rejects.toThrow('Column 3 holds "busy"');
});

test('the remedy for a missing sample rate names the format that was read', async () => {
  const capture = await read('0,1\n1,1\n');
  expect(() => requireRate(capture, 'It')).toThrow('"-I csv:samplerate=1MHz"');
});
