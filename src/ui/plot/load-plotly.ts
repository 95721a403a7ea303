/** Plotly is by far the largest part of the page, so it loads only when there is something to draw. */
export async function loadPlotly() {
  return (await import('plotly.js-cartesian-dist-min')).default;
}
