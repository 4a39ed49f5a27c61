import { serveTask } from '../../src/compute/scheduling/tasks-worker.ts';
import { trialTask } from './task.ts';

serveTask(trialTask);
