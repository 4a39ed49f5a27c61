import { serveTask } from '../../compute/scheduling/tasks-worker.ts';
import { inOneThread } from './run-analyses.ts';
import { analyseSeries } from './series-task.ts';

serveTask(inOneThread(analyseSeries));
