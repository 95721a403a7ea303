import { parentPort } from 'node:worker_threads';
import { expose } from 'comlink';
import { tasks } from '../workflow/workers/tasks';
import { endpointOf } from './node-endpoint';

if (parentPort) expose(tasks, endpointOf(parentPort));
