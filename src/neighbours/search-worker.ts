import { serveTask } from '../compute/scheduling/tasks-worker.ts';
import { searchTask } from './search-task.ts';

serveTask(searchTask);
