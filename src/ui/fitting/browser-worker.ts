import { expose } from 'comlink';
import { tasks } from '../../workflow/workers/tasks';

expose(tasks);
