import { randomUUID } from 'node:crypto';
import { z } from 'zod';
import { limitsApi } from '@shared/api/limits';
import { BenchError, messageOf } from '@shared/errors';
import { describeLimit, limitDefinition, type Breach, type LimitDefinition, type LimitStatus } from '@shared/limits';
import { isSameInstrument } from '@shared/math';
import { MAIN_CHANNEL, type Reading } from '@shared/reading';
import { LimitWatch } from '../../feed/limits/watch';
import { throttle } from '../../runtime/waiting';
import { watchStaleness } from '../math/instruments';
import type { Service } from '../service';
import { actOnLog } from './log-actions';

const SECTION = 'limits';
const MOST_LIMITS = 100;
const UPDATE_MS = 50;
const SILENCE_CHECK_MS = 200;

export const service: Service<typeof limitsApi> = {
  contract: limitsApi,
  start(bench, emit) {
    const { feed, clock, instruments, settings } = bench;
    const staleAfterMs = watchStaleness(instruments);
    const watches = new Map<string, LimitWatch>();
    const breaches = new Map<string, Breach>();
    let silenceCheck: NodeJS.Timeout | undefined;

    const list = (): LimitStatus[] =>
      [...watches].map(([id, { definition, state }]) => ({ ...definition, state, breach: breaches.get(id) }));
    const publish = (): void => {
      settings.set(
        SECTION,
        [...watches.values()].map(({ definition }) => definition),
      );
      emit('changed', list());
    };
    const updates = throttle(UPDATE_MS, publish);

    const tell = (limit: LimitDefinition, timeMs: number, reading?: Reading): void => {
      const { instrumentId, channel } = limit.source;
      const instrument = instruments.statuses().find(({ id }) => id === instrumentId)?.name ?? instrumentId;
      const subject = channel === MAIN_CHANNEL ? instrument : `${instrument} ${channel}`;
      const message = `${subject} ${describeLimit(limit)}${reading ? `: ${reading.display}` : ''}`;
      const breach = { limitId: limit.id, timeMs, message, actions: limit.actions };
      breaches.set(limit.id, breach);
      void actOnLog(bench, breach);
      updates.trigger();
      emit('breached', breach);
    };
    const watch = (limit: LimitDefinition): void => {
      const started = new LimitWatch(limit, clock.nowMs(), () => staleAfterMs(limit.source.instrumentId), {
        changed: updates.trigger,
        breached: (timeMs, reading) => tell(limit, timeMs, reading),
      });
      watches.set(limit.id, started);
      breaches.delete(limit.id);
      silenceCheck ??= setInterval(() => watches.forEach((each) => each.checkAt(clock.nowMs())), SILENCE_CHECK_MS);
    };

    for (const limit of settings.get(SECTION, z.array(limitDefinition)) ?? []) {
      try {
        watch(limit);
      } catch (error) {
        bench.notices.post('warning', `The limit "${describeLimit(limit)}" cannot be used. ${messageOf(error)}`);
      }
    }
    feed.subscribe({
      readings(batch) {
        for (const each of watches.values()) {
          const { source } = each.definition;
          for (const reading of batch)
            if (reading.channel === source.channel && isSameInstrument(source, reading)) each.add(reading);
        }
      },
      gap(gap) {
        for (const each of watches.values()) if (isSameInstrument(each.definition.source, gap)) each.interrupt();
      },
    });

    return {
      close() {
        clearInterval(silenceCheck);
        updates.cancel();
      },
      handlers: {
        list,
        save({ id = randomUUID(), ...draft }) {
          if (!watches.has(id) && watches.size >= MOST_LIMITS) {
            throw new BenchError('too-large', `There can be ${MOST_LIMITS} limits. Remove one first.`);
          }
          if (draft.actions.includes('start-log') && draft.actions.includes('stop-log')) {
            throw new BenchError('bad-input', 'A limit cannot both start and stop the log. Use two limits.');
          }
          watch({ id, ...draft });
          publish();
          return id;
        },
        remove(id) {
          watches.delete(id);
          breaches.delete(id);
          publish();
        },
        dismiss(id) {
          breaches.delete(id);
          publish();
        },
      },
    };
  },
};
