/** A computation that yields the ones it depends on, and is resumed with their results. */
export interface Task<Result = unknown> extends Generator<Task, Result, unknown> {}

/** Runs a task on a stack of its own, so that the depth of the data cannot fill the engine's. */
export function complete(task: Task): unknown {
  const stack = [task];
  let result: unknown;
  for (let top = stack.at(-1); top !== undefined; top = stack.at(-1)) {
    const step = top.next(result);
    result = step.value;
    if (step.done) stack.pop();
    else stack.push(step.value);
  }
  return result;
}
