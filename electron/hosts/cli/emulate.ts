import { createInterface } from 'node:readline';
import { BenchError, messageOf } from '@shared/errors';
import { cycling } from '../../drivers/emulation/displays';
import { Emulator, type Faults } from '../../drivers/emulation/emulator';
import { findDriver } from '../../drivers/registry';
import { parseSpecifier } from '../../runtime/specifier';
import { abortable } from '../../runtime/waiting';
import { plugIntoPty, plugIntoTcp } from './emulator-sockets';
import { interruption } from './interruption';
import { report } from './report';

export interface EmulateOptions {
  tcp?: number | true;
  link?: string;
  display?: string[];
  tour?: boolean;
  interval?: number;
  paced?: boolean;
  fault?: string[];
  seed?: number;
}

function parseFaults(texts: readonly string[] = []): Faults {
  const entries = texts.map((text) => {
    const [, kind, chance] = /^(noise|corrupt|drop|late)=(0?\.\d+|[01](?:\.0*)?)$/.exec(text) ?? [];
    if (kind) return [kind, Number(chance)];
    throw new BenchError('usage', `"${text}" is no fault. Write noise, corrupt, drop or late with a chance: drop=0.1.`);
  });
  return Object.fromEntries(entries);
}

function obeyStandardInput(emulator: Emulator): void {
  createInterface({ input: process.stdin }).on('line', (line) => {
    try {
      emulator.faults.silent = line.trim() === 'silent';
      if (line.trim() && !emulator.faults.silent) emulator.displays = cycling([line]);
    } catch (error) {
      report(messageOf(error));
    }
  });
}

export async function emulate(specifier: string, wanted: EmulateOptions): Promise<void> {
  const { name, options } = parseSpecifier(specifier);
  const driver = findDriver(name);
  const texts = wanted.tour ? driver.protocol.emulation.tour : wanted.display;
  const { interval: intervalMs, paced, seed } = wanted;
  const faults = parseFaults(wanted.fault);
  const emulator = new Emulator(driver, {
    displays: texts && cycling(texts),
    intervalMs,
    paced,
    faults,
    seed,
    options,
  });
  const signal = interruption();
  const pty = wanted.tcp === undefined ? await plugIntoPty(emulator, wanted.link) : undefined;
  const socket = pty ?? (await plugIntoTcp(emulator, typeof wanted.tcp === 'number' ? wanted.tcp : 0));
  try {
    console.log(socket.conn);
    report(`Emulating a ${driver.vendor} ${driver.model}. Read it with: benchlog -d ${driver.id}:conn=${socket.conn}`);
    // A job in the background of a terminal would be stopped for reading it.
    if (!process.stdin.isTTY) obeyStandardInput(emulator);
    // The meter runs on timers, so a display that it cannot show surfaces here.
    await abortable(signal, (_, reject) => {
      process.on('uncaughtException', reject);
      return () => process.off('uncaughtException', reject);
    }).catch((error) => {
      if (!signal.aborted) throw error;
    });
  } finally {
    emulator.stop();
    socket.close();
  }
}
