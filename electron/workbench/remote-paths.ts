import { realpathSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { sep } from 'node:path';
import type { Contract } from '@shared/api/contract';
import { BenchError, toProblem } from '@shared/errors';
import type { Folders } from './folders';
import type { Caller, Handlers } from './service';

/** A folder as it was given, and without links, as messages about logs name it. */
function namesOf(folder: string): string[] {
  try {
    return [folder, realpathSync(folder)];
  } catch {
    return [folder];
  }
}

/** Leaves of each path only what lies below the bench's folders or `others`. Remote clients need not know the rest. */
export function hideFolders(text: string, { library, data }: Folders, ...others: string[]): string {
  const folders = [library, data, tmpdir(), ...others].flatMap(namesOf).sort((a, b) => b.length - a.length);
  return folders.reduce((rest, folder) => rest.replaceAll(folder + sep, ''), text).replaceAll(library, 'the library');
}

/** The same handlers, with `hide` applied to the messages of failures that go to remote clients. */
export function hidingInErrors<C extends Contract>(hide: (text: string) => string, handlers: Handlers<C>): Handlers<C> {
  const guard = (handle: (input: unknown, caller: Caller) => unknown) => async (input: unknown, caller: Caller) => {
    try {
      return await handle(input, caller);
    } catch (error) {
      if (caller.access === 'local') throw error;
      const { code, message } = toProblem(error);
      throw new BenchError(code, hide(message));
    }
  };
  return Object.fromEntries(Object.entries(handlers).map(([name, handle]) => [name, guard(handle)])) as Handlers<C>;
}
