/** Stable codes, for programs. The message is for people. */
export type ErrorCode =
  | 'usage'
  | 'not-found'
  | 'exists'
  | 'busy'
  | 'permission-denied'
  | 'unavailable'
  | 'disconnected'
  | 'timeout'
  | 'silent'
  | 'unrecognised'
  | 'ambiguous'
  | 'refused'
  | 'unsupported'
  | 'bad-input'
  | 'too-large'
  | 'disk'
  | 'cancelled'
  | 'internal';

/** An error as it crosses a process boundary. */
export interface Problem {
  code: ErrorCode;
  message: string;
}

/** A failure whose message is a sentence that names the cause and the remedy. */
export class BenchError extends Error implements Problem {
  constructor(
    readonly code: ErrorCode,
    message: string,
  ) {
    super(message);
    this.name = 'BenchError';
  }
}

/** Native modules throw plain strings too. */
export function messageOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}

/** The operating system's code, such as `ENOENT`. */
export function systemCodeOf(error: unknown): string | undefined {
  return error instanceof Error && 'code' in error && typeof error.code === 'string' ? error.code : undefined;
}

export function toProblem(error: unknown): Problem {
  if (error instanceof BenchError) return { code: error.code, message: error.message };
  if (error instanceof Error && error.name === 'AbortError') return { code: 'cancelled', message: 'Cancelled.' };
  return { code: 'internal', message: messageOf(error) };
}
