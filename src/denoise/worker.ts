import { serveTask } from '../compute/scheduling/tasks-worker.ts';
import { denoiseTask } from './task.ts';

serveTask(denoiseTask);
