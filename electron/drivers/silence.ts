import { toProblem } from '@shared/errors';

/** The answer to a request, or undefined if the meter gave none in time. */
export function unlessSilent<T>(answer: Promise<T>): Promise<T | undefined> {
  return answer.catch((error) => {
    if (toProblem(error).code !== 'timeout') throw error;
    return undefined;
  });
}
