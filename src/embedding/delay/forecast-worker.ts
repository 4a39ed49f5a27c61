import { serveTask } from '../../compute/scheduling/tasks-worker.ts';
import { forecastTask } from './forecast-task.ts';

serveTask(forecastTask);
