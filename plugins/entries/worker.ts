import { serveTasks } from '../../core/run/worker/tasks.js';
import { builtins } from './builtins.js';

export const serve = serveTasks(builtins);
