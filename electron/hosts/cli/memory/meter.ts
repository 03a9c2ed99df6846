import { createInterface } from 'node:readline/promises';
import { BenchError } from '@shared/errors';
import type { Ability } from '@shared/instrument';
import { findDriver } from '../../../drivers/registry';
import { MemoryAccess } from '../../../workbench/memory/access';
import { withInstrument } from '../bench';
import type { DriverOptions } from '../options';

export interface ChoiceOptions extends DriverOptions {
  all?: boolean;
  force?: boolean;
}

const ABILITY_NAMES = { recordings: 'recordings', saved: 'saved measurements' };

export function withMemory<T>(
  options: DriverOptions,
  ability: Ability & keyof typeof ABILITY_NAMES,
  work: (access: MemoryAccess) => Promise<T>,
): Promise<T> {
  const isAble = (driver: string): boolean => findDriver(driver).protocol.abilities?.includes(ability) ?? false;
  return withInstrument(
    options,
    (instrument, bench, signal) => {
      const { id, model } = instrument.driver;
      if (isAble(id)) return work(new MemoryAccess(bench, instrument, signal));
      throw new BenchError('unsupported', `The ${model} has no ${ABILITY_NAMES[ability]} that can be read. Check -d.`);
    },
    ({ driver }) => isAble(driver),
  );
}

export function checkChoice(indices: readonly number[], { all = false }: ChoiceOptions): void {
  if (all === indices.length > 0) throw new BenchError('usage', 'Give either indices from "list", or --all.');
}

export function checkIndices(indices: readonly number[], count: number, noun: string): void {
  const missing = indices.find((index) => index > count);
  if (missing === undefined) return;
  throw new BenchError('not-found', `There is no ${noun} ${missing}; the meter has ${count}. "list" shows them.`);
}

/** Fails unless the person agrees. */
export async function confirmDeletion(what: string, { force }: ChoiceOptions, signal?: AbortSignal): Promise<void> {
  if (force) return;
  if (!process.stdin.isTTY) throw new BenchError('usage', `Nothing was deleted. Add --force to delete ${what}.`);
  // Not as a terminal, so that Ctrl-C stays a signal.
  const terminal = createInterface({ input: process.stdin, output: process.stderr, terminal: false });
  const ended = new Promise<string>((resolve) => terminal.once('close', () => resolve('')));
  try {
    const answer = await Promise.race([terminal.question(`Delete ${what} from the meter? [y/N] `, { signal }), ended]);
    if (!/^y(es)?$/i.test(answer.trim())) throw new BenchError('cancelled', 'Nothing was deleted.');
  } finally {
    terminal.close();
  }
}
