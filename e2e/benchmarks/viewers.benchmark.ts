// A real `benchlog serve --log` with 8 meters and many viewers. Arguments: seconds (30) and viewers (50).
import { once } from 'node:events';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { WebSocket } from 'ws';
import { LogReader } from '../../electron/storage/log/reader';
import { cleanUp, scratchFolder, startCli } from '../testing/cli';
import { COUNT_MODULUS, countsOf, startCountingMeter } from '../testing/counting-meter';
import { until } from '../testing/pty';
import { percentile, printResults } from './results';

const [seconds = 30, viewerCount = 50] = process.argv.slice(2).map(Number);
const METERS = 8;
const READINGS_PER_SECOND = 20;
const STALLED_VIEWERS = 5;
/** As the Live view asks for its chart. */
const CHART = { lengthMs: 60_000, pixels: 1000, pauseMs: 200 };
const TARGET_DELAY_MS = 250;

/** Does what the Live view does, without drawing. The delay runs from a reading's stamp to its arrival here. */
async function startViewer(url) {
  const socket = new WebSocket(url);
  const viewer = { socket, delaysMs: [], charts: 0 };
  const askForChart = () => {
    const input = { fromMs: Date.now() - CHART.lengthMs, toMs: Date.now(), pixels: CHART.pixels };
    socket.send(JSON.stringify({ id: 1, method: 'live.chart', input }));
  };
  socket.on('error', () => {});
  socket.on('message', (data) => {
    // Charts are left unparsed: a real viewer would do that on a computer of its own.
    const head = data.toString('latin1', 0, 24);
    if (head.startsWith('{"id":1,"value"')) {
      viewer.charts++;
      setTimeout(askForChart, CHART.pauseMs);
    } else if (head.startsWith('{"event":"live.updated"')) {
      const timesMs = JSON.parse(String(data)).payload.map(({ readings }) => readings[0].timeMs);
      viewer.delaysMs.push(Date.now() - Math.max(...timesMs));
    }
  });
  await once(socket, 'open');
  askForChart();
  return viewer;
}

/** Each meter counts up, so a reading that is lost, doubled or out of order is not where it should be. */
function countInPlace(path) {
  const next = new Map();
  let inPlace = 0;
  for (const batch of new LogReader(path).batches()) {
    for (const reading of batch) {
      const expected = next.get(reading.instrument) ?? 0;
      if (countsOf(reading) === expected % COUNT_MODULUS) inPlace++;
      next.set(reading.instrument, expected + 1);
    }
  }
  return inPlace;
}

async function main() {
  const path = join(scratchFolder(), 'viewers.benchlog');
  const meters = await Promise.all(Array.from({ length: METERS }, startCountingMeter));
  try {
    const server = startCli([
      'serve',
      '--log',
      path,
      ...meters.flatMap(({ conn }) => ['-d', `uni-t-ut61e:conn=${conn}`]),
    ]);
    const [, address, query] = await server.says(/View only: http:\/\/(\S+)\/(\?\S+)\n/);
    const startViewers = (length) =>
      Promise.all(Array.from({ length }, () => startViewer(`ws://${address}/socket${query}`)));
    const viewers = await startViewers(viewerCount);
    (await startViewers(STALLED_VIEWERS)).forEach(({ socket }) => socket.pause());

    await Promise.all(meters.map((meter) => meter.stream(READINGS_PER_SECOND)));
    await sleep(seconds * 1000);
    meters.forEach((meter) => meter.pause());
    const sent = meters.reduce((sum, meter) => sum + meter.sent, 0);
    await until(() => new LogReader(path).info().count >= sent).catch(() => {});
    const served = viewers.filter(
      ({ socket, delaysMs, charts }) => socket.readyState === 1 && delaysMs.length && charts,
    );
    await server.stop();

    const inPlace = countInPlace(path);
    const delayMs = percentile(
      viewers.flatMap(({ delaysMs }) => delaysMs),
      0.99,
    );
    const chartRate = Math.min(...viewers.map(({ charts }) => charts)) / seconds;
    const load = `${METERS} meters at ${READINGS_PER_SECOND}/s for ${seconds} s`;
    printResults([
      [`Readings lost from the log, ${load}`, `${sent - inPlace} of ${sent}`, '0', inPlace === sent],
      [
        `Viewers served, beside ${STALLED_VIEWERS} stalled ones`,
        served.length,
        viewerCount,
        served.length === viewerCount,
      ],
      ['Reading to viewer, 99th percentile', `${delayMs} ms`, `${TARGET_DELAY_MS} ms`, delayMs <= TARGET_DELAY_MS],
      ['Charts for the slowest viewer', `${chartRate.toFixed(1)} a second`, '1 a second', chartRate >= 1],
    ]);
  } finally {
    meters.forEach((meter) => meter.close());
    await cleanUp();
  }
}

// The stalled viewers would never notice that the server has gone.
void main().then(() => process.exit());
