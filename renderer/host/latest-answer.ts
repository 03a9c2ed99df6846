import { shallowRef, watch, type ShallowRef } from 'vue';
import { messageOf } from '@shared/errors';

export interface LatestAnswer<Answer> {
  answer: ShallowRef<Answer | undefined>;
  /** The answer is to an earlier question. */
  outdated: ShallowRef<boolean>;
  problem: ShallowRef<string | undefined>;
}

/** Asks again whenever the question changes, with one request under way at most. */
export function useLatestAnswer<Question, Answer>(
  question: () => Question | undefined,
  ask: (question: Question) => Promise<Answer | null>,
): LatestAnswer<Answer> {
  const state: LatestAnswer<Answer> = { answer: shallowRef(), outdated: shallowRef(false), problem: shallowRef() };
  let next: Question | undefined;
  watch(
    question,
    async (asked) => {
      next = asked;
      if (state.outdated.value) return;
      state.outdated.value = true;
      while (next !== undefined) {
        const current = next;
        next = undefined;
        try {
          state.answer.value = (await ask(current)) ?? state.answer.value;
          state.problem.value = undefined;
        } catch (error) {
          state.answer.value = undefined;
          state.problem.value = messageOf(error);
        }
      }
      state.outdated.value = false;
    },
    { immediate: true },
  );
  return state;
}
