import { TECHNIQUE_PAGES } from './techniques/page';
import { startPage } from './ui/start-page';
import PageWorker from './worker?worker';

const loadEngine = async () => (await import('./techniques')).TECHNIQUES;

await startPage({ pages: TECHNIQUE_PAGES, loadEngine }, () => new PageWorker());
