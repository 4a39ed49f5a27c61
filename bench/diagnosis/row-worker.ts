import { serveTask } from '../../src/compute/scheduling/tasks-worker.ts';
import { rowTask } from './row-task.ts';

serveTask(rowTask);
