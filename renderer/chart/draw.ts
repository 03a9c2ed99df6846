import uPlot from 'uplot';
import type { ChartData, SeriesBuckets, Span } from '@shared/chart';
import { themeColour } from '../ui/theme';
import { scaleOf } from './axes';

/** Readings further apart than this get a dot each. */
const DOT_SPACING_PX = 14;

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
function drawSeries(plot: uPlot, series: SeriesBuckets, colour: string): void {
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
  ctx.globalAlpha = 0.55;
  ctx.stroke(spread);
  ctx.globalAlpha = 1;
  ctx.stroke(line);
  ctx.fill(dots);
}

export function drawChart(
  plot: uPlot,
  { series, gaps }: ChartData,
  colourNameOf: (series: SeriesBuckets) => string,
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
    drawSeries(plot, each, colour);
  }
  ctx.restore();
}
