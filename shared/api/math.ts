import { z } from 'zod';
import { mathDraft, type FormulaFault, type MathStatus } from '../math';
import { event, request, type Contract } from './contract';

export interface FormulaCheck {
  /** The names that need an input, in order of appearance. */
  names: string[];
  /** The unit that follows from the inputs, once all are chosen. */
  unit?: string;
  fault?: FormulaFault;
}

const unitOfName = z.object({ name: z.string(), unit: z.string(), alternating: z.boolean() });

export const mathApi = {
  name: 'math',
  requests: {
    list: request('view', z.void()).gives<MathStatus[]>(),
    check: request(
      'view',
      z.object({ formula: mathDraft.shape.formula, units: z.array(unitOfName).max(100) }),
    ).gives<FormulaCheck>(),
    /** Gives the channel's id, which is its id as an instrument too. */
    save: request('control', mathDraft).gives<string>(),
    remove: request('control', z.string()).gives<void>(),
    /** Starts its totals and averages again. */
    reset: request('control', z.string()).gives<void>(),
    /** For a log that is continued: the totals lack what they had added up in its earlier part. */
    markTotalsIncomplete: request('local', z.void()).gives<void>(),
  },
  events: { changed: event<MathStatus[]>() },
} as const satisfies Contract;
