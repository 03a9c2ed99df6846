import { BenchError } from '@shared/errors';

/** Of a file, and of the samples in an archive once unpacked. */
export const MAX_BYTES = 16 * 2 ** 30;
/** Edges and changes of analog values in one capture. An edge takes 8 bytes. */
export const MAX_CHANGES = 200_000_000;
export const MAX_CHANNELS = 1024;
export const MAX_LINE_LENGTH = 2 ** 24;
/** In the window, which keeps them all. The command line streams any number. */
export const MAX_ANNOTATIONS = 10_000_000;

/** `subject` starts a sentence. */
export function checkSize(
  bytes: number,
  subject: string,
  remedy = 'Split the capture, or record a shorter one.',
): void {
  if (bytes <= MAX_BYTES) return;
  throw new BenchError('too-large', `${subject} is larger than the limit of ${MAX_BYTES / 2 ** 30} GiB. ${remedy}`);
}

export function checkChannelCount(count: number): void {
  if (count <= MAX_CHANNELS) return;
  throw new BenchError('too-large', `The capture has more than ${MAX_CHANNELS} channels. Export fewer of them.`);
}
