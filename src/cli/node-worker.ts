import { parentPort } from 'node:worker_threads';
import { expose } from 'comlink';
import { TECHNIQUES } from '../techniques';
import { installTechniques } from '../workflow/technique';
import { tasks } from '../workflow/workers/tasks';
import { endpointOf } from './node-endpoint';

installTechniques(TECHNIQUES);
if (parentPort) expose(tasks, endpointOf(parentPort));
