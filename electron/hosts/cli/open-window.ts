import { BenchError } from '@shared/errors';

export async function openWindow(_file: string | undefined): Promise<void> {
  throw new BenchError('usage', 'Name an instrument with -d DRIVER:conn=CONN, or try -d demo.');
}
