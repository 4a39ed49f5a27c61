import { serveTask } from '../../compute/scheduling/tasks-worker.ts';
import { makeTask } from './make-task.ts';

serveTask(makeTask);
