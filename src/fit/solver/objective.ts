/** One curve's sum of squares as the solver sees it, with derivatives by the free parameters. */
export interface Objective {
  /** Fills the upper triangle of [J r]ᵀ[J r] and returns χ², or the deviance that takes its place. */
  gram(values: Float64Array, gram: Float64Array): number;
  /** [J r] itself, row by row. */
  rows(values: Float64Array): Float64Array;
  /** Their squares sum to what `gram` returns. */
  residuals(values: Float64Array): Float64Array;
  /** The last column of `rows` alone, where that differs from `residuals`. */
  standardised?(values: Float64Array): Float64Array;
}
