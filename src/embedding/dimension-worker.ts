import { serveTask } from '../compute/scheduling/tasks-worker.ts';
import { dimensionTask } from './dimension-task.ts';

serveTask(dimensionTask);
