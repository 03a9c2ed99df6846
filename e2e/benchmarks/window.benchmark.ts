// The real window: start, latency, and the cost of logging while hidden. Linux only. Argument: seconds of idling.
import { readdirSync, readFileSync } from 'node:fs';
import { setTimeout as sleep } from 'node:timers/promises';
import { cleanUp, scratchFolder } from '../testing/cli';
import { countingPacket } from '../testing/counting-meter';
import { openPty } from '../testing/pty';
import { startBareDesktop } from './bare-desktop';
import { median, percentile, printResults } from './results';

const idleSeconds = Number(process.argv[2] ?? 60);
const epochMs = () => performance.timeOrigin + performance.now();

/** From launching the process until the first start's buttons can be clicked. */
async function startMs(home) {
  const beforeMs = performance.now();
  const { shows, close } = startBareDesktop(home);
  await shows('demo bench');
  const elapsedMs = performance.now() - beforeMs;
  await close();
  return elapsedMs;
}

/** Notes when the frame after each change of the digits has been drawn. */
function watchDigits() {
  const digits = document.querySelector('.reading .value');
  window.shownAtMs = {};
  new MutationObserver(() => {
    const text = digits.textContent;
    requestAnimationFrame(() =>
      setTimeout(() => (window.shownAtMs[text] = performance.timeOrigin + performance.now())),
    );
  }).observe(digits, { childList: true, characterData: true, subtree: true });
}

async function latenciesMs({ inPage }, pty) {
  await inPage(watchDigits);
  const sentAtMs = {};
  for (let counts = 10_001; counts <= 10_100; counts++) {
    sentAtMs[(counts / 1e4).toFixed(4)] = epochMs();
    pty.write(countingPacket(counts));
    await sleep(173);
  }
  const shownAtMs = await inPage(() => window.shownAtMs);
  return Object.entries(sentAtMs).map(([text, atMs]) => (shownAtMs[text] ?? Infinity) - atMs);
}

/** Of every thread of the given processes. */
function cpuMs(pids) {
  const ofThread = (pid, thread) => Number(readFileSync(`/proc/${pid}/task/${thread}/schedstat`, 'utf8').split(' ')[0]);
  return (
    pids
      .flatMap((pid) => readdirSync(`/proc/${pid}/task`).map((thread) => ofThread(pid, thread)))
      .reduce((a, b) => a + b) / 1e6
  );
}

async function hiddenCpuPercent({ logHidden, inMain }, pty) {
  const meter = setInterval(() => pty.write(countingPacket(Date.now())), 500);
  await logHidden();
  // In its first minute, the runtime still compiles and compacts.
  await sleep(60_000);
  const pids = await inMain(({ app }) => app.getAppMetrics().map(({ pid }) => pid));
  const beforeMs = cpuMs(pids);
  await sleep(idleSeconds * 1000);
  clearInterval(meter);
  return (cpuMs(pids) - beforeMs) / idleSeconds / 10;
}

async function main() {
  const home = scratchFolder();
  const starts = [];
  for (let run = 0; run < 5; run++) starts.push(await startMs(home));

  const pty = await openPty();
  const instruments = [{ id: 'meter', name: 'Meter', driver: 'uni-t-ut61e', conn: pty.link }];
  const desktop = startBareDesktop(home, instruments);
  try {
    await desktop.shows('Pause');
    const latencyMs = percentile(await latenciesMs(desktop, pty), 0.95);
    const cpuPercent = await hiddenCpuPercent(desktop, pty);
    printResults([
      ['Start to a usable window', `${(median(starts) / 1000).toFixed(2)} s`, '1.5 s', median(starts) <= 1500],
      ['Last byte to digits on screen, 95th percentile', `${latencyMs.toFixed(0)} ms`, '50 ms', latencyMs <= 50],
      ['One meter logging, window hidden', `${cpuPercent.toFixed(2)}% of a core`, '1%', cpuPercent < 1],
    ]);
  } finally {
    await Promise.all([desktop.close(), pty.close()]);
  }
}

main().finally(cleanUp);
