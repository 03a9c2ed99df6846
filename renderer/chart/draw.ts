import uPlot from 'uplot';
import type { ChartData, SeriesBuckets, Span } from '@shared/chart';
import { themeColour } from '../ui/theme';
import { scaleOf } from './axes';

/** Readings further apart than this get a dot each. */
const DOT_SPACING_PX = 14;
const LABEL_CHARACTERS = 30;
export const DASHES = [6, 4];

interface Drawing {
  data: ChartData;
  colourNameOf(series: SeriesBuckets): string;
  isDashed?(series: SeriesBuckets): boolean;
  /** In order of time. */
  markers?: readonly { timeMs: number; text: string }[];
}

function drawBand(plot: uPlot, { fromMs, toMs }: Span, colour: string, label: string): void {
  const { ctx, bbox } = plot;
  const left = Math.max(bbox.left, plot.valToPos(fromMs, 'x', true));
  const width = Math.min(bbox.left + bbox.width, plot.valToPos(toMs, 'x', true)) - left;
  if (width < 0) return;
  ctx.fillStyle = colour;
  ctx.globalAlpha = 0.16;
  ctx.fillRect(left, bbox.top, Math.max(width, 2 * uPlot.pxRatio), bbox.height);
  ctx.globalAlpha = 1;
  ctx.fillRect(left, bbox.top, Math.max(width, 2 * uPlot.pxRatio), 3 * uPlot.pxRatio);
  if (ctx.measureText(label).width + 8 < width)
    ctx.fillText(label, left + 4 * uPlot.pxRatio, bbox.top + 7 * uPlot.pxRatio);
}

/** The mean as a line, over a stroke from each bucket's minimum to its maximum, so that one spike always shows. */
function drawSeries(plot: uPlot, series: SeriesBuckets, colour: string, dashed: boolean): void {
  const { ctx } = plot;
  const y = (value: number | undefined): number => plot.valToPos(value ?? NaN, scaleOf(series.unit), true);
  const xs = series.timeMs.map((timeMs) => plot.valToPos(timeMs, 'x', true));
  const starts = new Set([0, ...series.breaks, xs.length]);
  const sparse = ((xs.at(-1) ?? 0) - (xs[0] ?? 0)) / xs.length > DOT_SPACING_PX * uPlot.pxRatio;
  const [line, spread, dots] = [new Path2D(), new Path2D(), new Path2D()];
  xs.forEach((x, index) => {
    const mean = y(series.mean[index]);
    if (starts.has(index)) line.moveTo(x, mean);
    else line.lineTo(x, mean);
    if (series.min[index] !== series.max[index]) {
      spread.moveTo(x, y(series.min[index]));
      spread.lineTo(x, y(series.max[index]));
    }
    if (sparse || (starts.has(index) && starts.has(index + 1))) {
      dots.moveTo(x, mean);
      dots.arc(x, mean, 2 * uPlot.pxRatio, 0, 2 * Math.PI);
    }
  });
  ctx.strokeStyle = ctx.fillStyle = colour;
  ctx.lineWidth = 1.5 * uPlot.pxRatio;
  ctx.lineJoin = 'round';
  // Behind all that is drawn, so that one noisy series does not bury the lines of the others.
  Object.assign(ctx, { globalAlpha: 0.5, globalCompositeOperation: 'destination-over' });
  ctx.stroke(spread);
  Object.assign(ctx, { globalAlpha: 1, globalCompositeOperation: 'source-over' });
  ctx.setLineDash(dashed ? DASHES.map((px) => px * uPlot.pxRatio) : []);
  ctx.stroke(line);
  ctx.setLineDash([]);
  ctx.fill(dots);
}

/** A label is left out where it would run into the one before. */
function drawMarkers(plot: uPlot, markers: NonNullable<Drawing['markers']>): void {
  const { ctx, bbox } = plot;
  const [padding, height] = [4 * uPlot.pxRatio, 16 * uPlot.pxRatio];
  const top = bbox.top + bbox.height - height - padding;
  let freeFrom = -Infinity;
  for (const { timeMs, text } of markers) {
    const x = Math.round(plot.valToPos(timeMs, 'x', true));
    if (x < bbox.left || x > bbox.left + bbox.width) continue;
    ctx.fillStyle = themeColour('--warning');
    ctx.fillRect(x, bbox.top, uPlot.pxRatio, bbox.height);
    const label = text.length > LABEL_CHARACTERS ? `${text.slice(0, LABEL_CHARACTERS)}…` : text;
    const width = ctx.measureText(label).width + 2 * padding;
    const left = x + width > bbox.left + bbox.width ? x - width : x + uPlot.pxRatio;
    if (!label || left < freeFrom) continue;
    freeFrom = left + width;
    ctx.fillStyle = themeColour('--warning-soft');
    ctx.fillRect(left, top, width, height);
    ctx.fillStyle = themeColour('--warning');
    ctx.fillText(label, left + padding, top + 3 * uPlot.pxRatio);
  }
}

export function drawChart(
  plot: uPlot,
  { data: { series, gaps }, colourNameOf, isDashed, markers = [] }: Drawing,
): void {
  const { ctx, bbox } = plot;
  ctx.save();
  ctx.beginPath();
  ctx.rect(bbox.left, bbox.top, bbox.width, bbox.height);
  ctx.clip();
  ctx.font = `600 ${11 * uPlot.pxRatio}px Inter, system-ui, sans-serif`;
  ctx.textAlign = 'left';
  ctx.textBaseline = 'top';
  for (const gap of gaps) drawBand(plot, gap, themeColour('--muted'), `${gap.instrument}: no data`);
  for (const each of series) {
    const colour = themeColour(colourNameOf(each));
    for (const overload of each.overloads) drawBand(plot, overload, colour, 'OL');
    drawSeries(plot, each, colour, isDashed?.(each) ?? false);
  }
  drawMarkers(plot, markers);
  ctx.restore();
}
