import { expose } from 'comlink';
import { TECHNIQUES } from './techniques';
import { installTechniques } from './workflow/technique';
import { tasks } from './workflow/workers/tasks';

installTechniques(TECHNIQUES);
expose(tasks);
