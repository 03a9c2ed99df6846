import type { Command } from 'commander';
import type { Workbench } from '../../workbench/workbench';
import type { RootOptions } from './options';

/** A running `benchlog -d …`, as extensions see it. */
export interface Acquisition {
  readonly bench: Workbench;
  /** Runs once all ports are open. The first readings may be in the feed by then. */
  onConnected(action: () => void | Promise<void>): void;
  /** Runs after the last reading, before the workbench closes. A failure makes the exit status 1. */
  onFinished(action: () => void | Promise<void>): void;
  /** Ends the run as done. */
  stop(): void;
  fail(error: unknown): void;
}

export interface Listed {
  id: string;
  description: string;
}

/**
 * Adds to the root command. Each file of extensions/ exports one as `extension`. All are loaded at every start, so
 * they import heavy code only inside their functions.
 */
export interface CliExtension<Options = object> {
  addOptions?(program: Command): void;
  /** Extensions are asked in this order, lowest first. The default is 0. */
  order?: number;
  /** Does the whole run instead, if the options ask for it, and gives whether it did. */
  takeOver?(options: RootOptions & Options): Promise<boolean>;
  /** Called before any instrument is added, so a subscriber to the feed gets the first reading. */
  join?(acquisition: Acquisition, options: RootOptions & Options): void | Promise<void>;
  /** Whether the readings go somewhere, so that they need not be printed unless `-O` asks. */
  storesReadings?(options: RootOptions & Options): boolean;
  /** Further sections for `-L`, by their key in its JSON. */
  listing?(): Promise<Record<string, readonly Listed[]>>;
}

/** Each file of commands/ exports one as `register`, which adds a subcommand. Its action imports the heavy code. */
export type RegisterCommand = (program: Command) => void;
