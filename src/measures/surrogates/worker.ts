import { serveTask } from '../../compute/scheduling/tasks-worker.ts';
import { surrogateTask } from './task.ts';

serveTask(surrogateTask);
