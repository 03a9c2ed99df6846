import type { ChartSource } from '../../chart/chart-data';
import { liveClient } from '../../instruments/store';

export const liveChartSource: ChartSource = (query) => liveClient.chart(query);
