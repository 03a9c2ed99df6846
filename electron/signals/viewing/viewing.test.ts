import fc from 'fast-check';
import { expect, test } from 'vitest';
import { CaptureBuilder } from '../capture-builder';
import { createInstances } from '../decoding';
import { captureOf, read } from '../testing/captures';
import { AnnotationCollector, annotationAt, annotationTable, searchAnnotations } from './annotation-store';
import { jobs } from './jobs';
import { analogTrace, envelopeOf, logicTrace, rowTrace } from './traces';

const uart = [{ decoder: 'uart', channels: { rx: 'rxtx' }, options: { format: 'ascii' } }];
const decoded = async (text) =>
  jobs.decode({ capture: await read(text, 'protocoldata'), setups: uart }, { onProgress() {} });

test('edges are exact up close, and from afar a burst is one mark while a glitch still shows', () => {
  const [channel] = captureOf({ a: `0${'10'.repeat(20)}${'0'.repeat(39)}1${'0'.repeat(19)}` }).logic;
  expect(logicTrace(channel, { start: 1, end: 3, pixels: 100 })).toEqual({ level: 1, marks: [2, 2, 0, 3, 3, 1] });
  expect(logicTrace(channel, { start: 0, end: 100, pixels: 10 })).toEqual({
    level: 0,
    marks: [1, 39, 1, 40, 40, 0, 80, 81, 0],
  });
});

test('an analog trace keeps every extreme', () => {
  fc.assert(
    fc.property(fc.nat(4999), fc.nat(4999), fc.integer({ min: 1, max: 40 }), (peak, dip, pixels) => {
      const builder = new CaptureBuilder();
      const track = builder.addAnalog('v');
      for (let sample = 0; sample < 10_000; sample++)
        track.set(sample, sample === peak ? 9 : sample === 5000 + dip ? -9 : sample & 1);
      const [channel] = builder.finish(10_000, 1).analog;
      const trace = analogTrace(channel, envelopeOf(channel), { start: 0, end: 10_000, pixels });
      const bucketWith = (value, offset) =>
        trace[trace.findIndex((each, index) => index % 3 === offset && each === value) - offset];
      const size = Math.ceil(10_000 / pixels);
      expect([bucketWith(9, 2), bucketWith(-9, 1)]).toEqual([peak - (peak % size), 5000 + dip - ((5000 + dip) % size)]);
    }),
    { numRuns: 30 },
  );
});

test('annotations are in the order of time, and are found in any case', async () => {
  const store = await decoded('Tt=');
  expect(store.rows.map(({ label }) => label)).toEqual(['RX bits', 'RX data']);
  expect([...store.starts]).toEqual([...store.starts].sort((a, b) => a - b));
  const kind = store.kinds.findIndex(({ annotationClass }) => annotationClass === 'rx-data');
  const found = searchAnnotations(store, { text: 't', kind });
  expect([...found].map((place) => annotationAt(store, place).text)).toEqual(['T', 't']);
  expect([...annotationTable(store, found, 1e6, () => {}).rows][0]).toEqual([
    117,
    187,
    0.000117,
    0.00007,
    'uart-1',
    'rx-data',
    'T',
  ]);
});

test('a row gives its annotations up close, and one piece from afar', async () => {
  const store = await decoded('x'.repeat(500));
  const near = rowTrace(store, store.indexes[1], { start: 120, end: 190, pixels: 700 });
  expect(near.map(({ text }) => text)).toEqual(['x', 'Stop bit']);
  expect(rowTrace(store, store.indexes[1], { start: 0, end: 60_000, pixels: 100 })).toEqual([
    { start: 108, end: store.ends.at(-1) },
  ]);
});

test('annotations beyond the limit are refused', async () => {
  const [instance] = await createInstances(uart);
  const annotate = new AnnotationCollector([instance], 1).annotations(instance, 'rx-data');
  annotate(0, 1, 'a');
  expect(() => annotate(1, 2, 'b')).toThrow('more than 1 annotations. Switch off some rows');
});
