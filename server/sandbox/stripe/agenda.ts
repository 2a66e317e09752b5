import type { TaskRow } from './rows.ts';

/** Tasks in the order in which they fall due, so that finding what is due scans nothing. */
export interface Agenda {
  add(task: TaskRow): void;
  remove(task: TaskRow): void;
  /** All the tasks of the earliest second that has come. */
  firstDue(nowSeconds: number): TaskRow[];
}

export function createAgenda(): Agenda {
  const tasksBySecond = new Map<number, Set<TaskRow>>();
  const seconds: number[] = [];
  return {
    add: (task) => {
      const tasks = tasksBySecond.get(task.dueAt) ?? new Set();
      if (tasks.size === 0)
        seconds.splice(seconds.findLastIndex((second) => second < task.dueAt) + 1, 0, task.dueAt);
      tasksBySecond.set(task.dueAt, tasks.add(task));
    },
    remove: (task) => {
      const tasks = tasksBySecond.get(task.dueAt);
      if (!tasks?.delete(task) || tasks.size > 0) return;
      tasksBySecond.delete(task.dueAt);
      seconds.splice(seconds.indexOf(task.dueAt), 1);
    },
    firstDue: (nowSeconds) => {
      const [first = Infinity] = seconds;
      return first <= nowSeconds ? [...(tasksBySecond.get(first) ?? [])] : [];
    },
  };
}
