import { z } from 'zod';
import { chartQuery, type ChartData } from '../chart';
import type { Reading } from '../reading';
import type { Statistics } from '../statistics';
import { event, request, type Contract } from './contract';
import { instrumentId } from './instruments';

/** What an instrument shows now. */
export interface LiveValues {
  instrumentId: string;
  /** The latest of each channel, `main` first. */
  readings: Reading[];
  /** Of `main`. An age, because a browser's clock may differ from the bench's. */
  ageMs: number;
  /** Of `main` in its present function, since the last reset. */
  statistics?: Statistics;
}

/** Readings are numbered from the start of the program; the oldest are forgotten. */
export interface HistoryPage {
  firstIndex: number;
  endIndex: number;
  /** The number of the first of `readings`. */
  fromIndex: number;
  readings: Reading[];
}

export const liveApi = {
  name: 'live',
  requests: {
    latest: request('view', z.void()).gives<LiveValues[]>(),
    resetStatistics: request('control', instrumentId).gives<void>(),
    /** The bench's clock. */
    nowMs: request('view', z.void()).gives<number>(),
    chart: request('view', chartQuery).gives<ChartData>(),
    /** The `count` readings before `endIndex`, or the newest. */
    page: request(
      'view',
      z.object({ endIndex: z.number().int().optional(), count: z.number().int().min(1).max(10_000) }),
    ).gives<HistoryPage>(),
    /** Gives whether a file was saved. */
    exportCsv: request('view', z.void()).gives<boolean>(),
  },
  events: { updated: event<LiveValues[]>() },
} as const satisfies Contract;
