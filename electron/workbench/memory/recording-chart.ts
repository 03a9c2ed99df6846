import type { ChartData, ChartQuery } from '@shared/chart';
import { History } from '../../feed/history';
import { chartOfHistory } from '../../feed/history-chart';
import type { Journal } from '../../storage/downloads/journal';
import { readingsOf } from '../../storage/downloads/readings';

/** The samples of a journal, ready to be charted while more arrive. */
export class RecordingChart {
  private history = new History(Infinity);
  private chunkCount = 0;
  private sampleCount = 0;
  private generation: number;

  constructor(
    readonly journal: Journal,
    private readonly title: string,
  ) {
    this.generation = journal.generation;
  }

  async query(query: ChartQuery): Promise<ChartData> {
    const { journal } = this;
    while (this.generation !== journal.generation || this.sampleCount < journal.count) {
      if (this.generation !== journal.generation) {
        [this.history, this.chunkCount, this.sampleCount, this.generation] = [
          new History(Infinity),
          0,
          0,
          journal.generation,
        ];
      }
      const [chunk = []] = journal.chunks(this.chunkCount++);
      this.history.readings(readingsOf(chunk, this.title));
      this.sampleCount += chunk.length;
      // A long recording must not hold up the live readings.
      await new Promise(setImmediate);
    }
    return chartOfHistory(this.history, query, this.history.timeAt(this.history.endIndex - 1) ?? 0);
  }
}
