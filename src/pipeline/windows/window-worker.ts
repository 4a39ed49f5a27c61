import { serveTask } from '../../compute/scheduling/tasks-worker.ts';
import { windowTask } from './window-task.ts';

serveTask(windowTask);
