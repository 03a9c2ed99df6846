/** The times of cursors A and B, in either order. */
export type Cursors = readonly [aMs: number, bMs: number];

/** Where the data is drawn, in pixels from the corner of the chart. */
export interface PlotArea {
  left: number;
  top: number;
  width: number;
  height: number;
}
