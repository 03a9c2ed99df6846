import type { Access, Contract, InputOf, OutputOf, PayloadOf } from '@shared/api/contract';
import type { Workbench } from './workbench';

/** Who made a request, and what their host can do for them. */
export interface Caller {
  access: Access;
  /**
   * Lets the person save a file, through a dialog or as a download. `write` gets a path that it may replace, and is
   * not called if they cancel. Gives whether the file was saved.
   */
  saveFile(suggestedName: string, write: (path: string) => Promise<void>): Promise<boolean>;
  /** The path behind a handle from the renderer's `pickFile` or `handleOfFile`. Never take a path from a request. */
  pathOf(handle: string): string;
  /** Shows a file in the system's file manager. */
  reveal?(path: string): void;
  /** Moves a file to the system's trash. */
  trash?(path: string): Promise<void>;
}

export type Handlers<C extends Contract> = {
  [Name in keyof C['requests']]: (
    input: InputOf<C['requests'][Name]>,
    caller: Caller,
  ) => OutputOf<C['requests'][Name]> | Promise<OutputOf<C['requests'][Name]>>;
};

export type Emit<C extends Contract> = <Name extends keyof C['events'] & string>(
  name: Name,
  payload: PayloadOf<C['events'][Name]>,
) => void;

export interface RunningService<C extends Contract> {
  handlers: Handlers<C>;
  /** Called after the instruments have closed and the feed is empty. */
  close?(): void | Promise<void>;
}

/** A feature of the workbench. Each `workbench/FEATURE/service.ts` exports one as `service`. */
export interface Service<C extends Contract = Contract> {
  contract: C;
  /** Runs at every start, so it is quick and imports heavy code only when a request needs it. */
  start(bench: Workbench, emit: Emit<C>): RunningService<C>;
}
