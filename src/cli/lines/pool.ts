// Worker threads that screen blocks. Nothing ever waits for one: a block whose answer is late is
// screened by the main thread, so a thread that is slow to start, or dies, costs only time.
import { availableParallelism } from "node:os";
import {
  MessageChannel,
  type MessagePort,
  receiveMessageOnPort,
  Worker,
} from "node:worker_threads";
import type { Screening } from "./screen.js";
import type { Assignment } from "./thread.js";

/** Past this many, the main thread cannot read fast enough. */
const MOST_THREADS = 7;
/** The blocks that one thread holds, so that it has work while the main thread does its own. */
const BACKLOG = 8;

/** Nothing outlives its line, so the room for new objects need not grow as it would. */
const resourceLimits = { maxYoungGenerationSizeMb: 12 };

/** A block, and what came of it once that is known. */
export interface Task {
  readonly block: Buffer;
  screening: Screening | undefined;
}

interface Thread {
  worker: Worker;
  port: MessagePort;
  isReady: boolean;
  tasks: Task[];
}

export class Pool {
  readonly #threads: Thread[];

  /** @param command The script to start, and its arguments. */
  constructor(
    [script, ...argv]: readonly [string, ...string[]],
    assignment: Assignment,
    size = Math.min(availableParallelism() - 1, MOST_THREADS),
  ) {
    this.#threads = Array.from({ length: size }, () => {
      const { port1, port2: port } = new MessageChannel();
      const workerData = { ...assignment, port };
      const worker = new Worker(script, { argv, workerData, transferList: [port], resourceLimits });
      worker.on("error", () => {});
      return { worker, port: port1, isReady: false, tasks: [] };
    });
  }

  /** Takes in the answers that have come. */
  collect(): void {
    for (const thread of this.#threads) {
      for (
        let got = receiveMessageOnPort(thread.port);
        got;
        got = receiveMessageOnPort(thread.port)
      ) {
        if (thread.isReady) (thread.tasks.shift() as Task).screening = got.message;
        thread.isReady = true;
      }
    }
  }

  /** Gives the task to a thread, and says whether one had room for it. */
  offer(task: Task): boolean {
    const thread = this.#threads.find(({ isReady, tasks }) => isReady && tasks.length < BACKLOG);
    thread?.tasks.push(task);
    thread?.port.postMessage(task.block);
    return thread !== undefined;
  }

  close(): void {
    for (const { worker } of this.#threads) worker.terminate();
  }
}
