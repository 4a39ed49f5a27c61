import { serveTask } from '../../compute/scheduling/tasks-worker.ts';
import { inOneThread } from '../many/run-analyses.ts';
import { measureWindow } from './window-task.ts';

serveTask(inOneThread(measureWindow));
