import { writtenExample } from '../../../ui/simulate/examples';
import type { TechniquePage } from '../../../ui/technique-page';

export const frapPage: TechniquePage = {
  takes: 'FRAP recoveries',
  examples: [writtenExample('FRAP', async () => (await import('../simulator')).frapExample())],
  panels: async () => ({ sections: { frap: { afterResult: [(await import('./FrapSection')).FrapSection] } } }),
};
