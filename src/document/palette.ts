/** Okabe and Ito's colours, then Paul Tol's; each stays distinct with colour-blindness and on light and dark. */
export const PALETTE = [
  ...['#0072b2', '#d55e00', '#009e73', '#cc79a7', '#e69f00', '#56b4e9'],
  ...['#999933', '#aa4499', '#44aa99', '#cc6677', '#7766cc', '#888888'],
];
