import { randomUUID } from 'node:crypto';
import { z } from 'zod';
import { mathApi, type FormulaCheck } from '@shared/api/math';
import { BenchError, messageOf } from '@shared/errors';
import { mathDefinition, type MathDefinition, type MathDraft } from '@shared/math';
import { splitUnit } from '@shared/units';
import { dimensionOf, unitOf, type Dimension } from '../../feed/math/dimension';
import { MathEngine } from '../../feed/math/engine';
import { dimensionOfTerm } from '../../feed/math/formula';
import { FormulaError, inputsOf, parseFormula } from '../../feed/math/parse';
import { throttle } from '../../runtime/waiting';
import type { Service } from '../service';
import { asInstruments, watchStaleness } from './instruments';

const SECTION = 'math';
const MOST_CHANNELS = 50;
const UPDATE_MS = 50;

function check(formula: string, dimensions: ReadonlyMap<string, Dimension>): FormulaCheck {
  let names: string[] = [];
  try {
    const term = parseFormula(formula);
    names = inputsOf(term).map(({ name }) => name);
    return {
      names,
      unit: names.every((name) => dimensions.has(name)) ? unitOf(dimensionOfTerm(term, dimensions)) : undefined,
    };
  } catch (error) {
    if (error instanceof FormulaError) return { names, fault: error.fault };
    throw error;
  }
}

function complete(draft: MathDraft): MathDefinition {
  const inputs = inputsOf(parseFormula(draft.formula)).map((used) => {
    const input = draft.inputs.find(({ name }) => name === used.name);
    if (!input) throw new FormulaError(`Choose the channel that "${used.name}" stands for.`, used);
    return input;
  });
  const unit = draft.unit.replace(/(ohms?|\u2126)$/i, 'Ω');
  const split = splitUnit(unit.replace(/^u/, 'µ'));
  if (split.prefix)
    throw new BenchError('bad-input', `Formulas work without prefixes. Give the unit as ${split.unit}.`);
  return { ...draft, id: draft.id ?? randomUUID(), unit, inputs };
}

export const service: Service<typeof mathApi> = {
  contract: mathApi,
  start({ feed, instruments, settings, notices, latest }, emit) {
    const staleAfterMs = watchStaleness(instruments);
    const definitions = (): MathDefinition[] => engine.statuses.map((status) => mathDefinition.parse(status));
    const publish = (): void => {
      settings.set(SECTION, definitions());
      instruments.setComputed(asInstruments(engine.statuses, staleAfterMs));
      emit('changed', engine.statuses);
    };
    const updates = throttle(UPDATE_MS, publish);
    const engine: MathEngine = new MathEngine(feed, staleAfterMs, updates.trigger);
    const define = (next: MathDefinition[]): void => {
      engine.define(next);
      publish();
    };
    feed.subscribe(engine);
    try {
      const stored = settings.get(SECTION, z.array(mathDefinition));
      if (stored) define(stored);
    } catch (error) {
      notices.post('warning', `The math channels cannot be used. ${messageOf(error)}`);
    }

    return {
      close: updates.cancel,
      handlers: {
        list: () => engine.statuses,
        check: ({ formula, units }) =>
          check(formula, new Map(units.map(({ name, unit, alternating }) => [name, dimensionOf(unit, alternating)]))),
        save(draft) {
          const saved = complete(draft);
          if (instruments.statuses().some(({ id, name }) => name === saved.name && id !== saved.id)) {
            throw new BenchError('exists', `Another instrument is called "${saved.name}". Choose a different name.`);
          }
          const present = definitions();
          if (draft.id !== undefined) {
            if (!present.some(({ id }) => id === draft.id)) {
              throw new BenchError('not-found', 'This math channel was removed. Add it again.');
            }
            define(present.map((old) => (old.id === saved.id ? saved : old)));
          } else if (present.length < MOST_CHANNELS) define([...present, saved]);
          else throw new BenchError('too-large', `There can be ${MOST_CHANNELS} math channels. Remove one first.`);
          return saved.id;
        },
        remove(id) {
          const user = definitions().find(({ inputs }) => inputs.some(({ instrumentId }) => instrumentId === id));
          if (user) throw new BenchError('busy', `${user.name} uses this channel. Change or remove that one first.`);
          define(definitions().filter((definition) => definition.id !== id));
        },
        markTotalsIncomplete: () => engine.markTotalsIncomplete(),
        reset(id) {
          engine.reset(id);
          latest.resetStatistics(id);
        },
      },
    };
  },
};
