/** Fit results that another program wrote: one row a curve, without the curves. */
export interface FitTable {
  names: string[];
  /** For each row, the measurement that it comes from. Rows of one measurement are not independent. */
  measurements: string[];
  /** In SI units, under our names where we have one. */
  columns: { name: string; unit: string; values: Float64Array }[];
}
