import { parentPort } from 'node:worker_threads';
import { expose } from 'comlink';
import { tasks } from '../worker/tasks';
import { endpointOf } from './node-endpoint';

if (parentPort) expose(tasks, endpointOf(parentPort));
