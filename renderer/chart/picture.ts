import { BenchError } from '@shared/errors';
import { themeColour } from '../ui/theme';
import { DASHES } from './draw';

const MARGIN_PX = 16;
const TITLE_PX = 28;
const LINE_PX = 20;
const SAMPLE_PX = 22;
const font = (style: string): string => `${style} Inter, system-ui, sans-serif`;

export interface LegendEntry {
  label: string;
  colourName: string;
  dashed: boolean;
}

/** A PNG of a chart's canvas, with a title, a legend and a background. */
export function chartPicture(
  chart: HTMLCanvasElement | undefined,
  title: string,
  legend: readonly LegendEntry[],
): Promise<Blob> {
  const failure = new BenchError('unavailable', 'The chart is not drawn yet. Try again once it shows.');
  const context = document.createElement('canvas').getContext('2d');
  if (!chart || !context) return Promise.reject(failure);
  const ratio = devicePixelRatio;
  const [width, height] = [chart.width / ratio, chart.height / ratio];

  context.font = font('12px');
  let [x, y] = [0, TITLE_PX + height + LINE_PX / 2];
  const placed = legend.map((entry) => {
    const entryPx = SAMPLE_PX + 6 + context.measureText(entry.label).width + MARGIN_PX;
    if (x > 0 && x + entryPx > width) [x, y] = [0, y + LINE_PX];
    x += entryPx;
    return { ...entry, left: x - entryPx, middle: y };
  });

  context.canvas.width = (width + 2 * MARGIN_PX) * ratio;
  context.canvas.height = (y + LINE_PX / 2 + 2 * MARGIN_PX) * ratio;
  context.fillStyle = themeColour('--surface');
  context.fillRect(0, 0, context.canvas.width, context.canvas.height);
  context.setTransform(ratio, 0, 0, ratio, MARGIN_PX * ratio, MARGIN_PX * ratio);
  context.drawImage(chart, 0, TITLE_PX, width, height);
  Object.assign(context, {
    fillStyle: themeColour('--text'),
    textBaseline: 'middle',
    font: font('600 16px'),
    lineWidth: 2,
  });
  context.fillText(title, 0, TITLE_PX / 2, width);
  context.font = font('12px');
  for (const { label, colourName, dashed, left, middle } of placed) {
    context.strokeStyle = themeColour(colourName);
    context.setLineDash(dashed ? DASHES : []);
    context.stroke(new Path2D(`M${left} ${middle}h${SAMPLE_PX}`));
    context.fillText(label, left + SAMPLE_PX + 6, middle);
  }
  return new Promise((resolve, reject) => context.canvas.toBlob((png) => (png ? resolve(png) : reject(failure))));
}
