// Worker threads that precheck blocks. The main thread never waits for one: if an answer is late, it
// prechecks that block itself. So a thread that is slow to start, or dies, costs only time.
import { availableParallelism } from "node:os";
import {
  MessageChannel,
  type MessagePort,
  receiveMessageOnPort,
  Worker,
} from "node:worker_threads";
import type { Precheck } from "./precheck.js";
import type { Assignment } from "./thread.js";

/** The main thread cannot read fast enough to keep more threads busy. */
const MOST_THREADS = 7;
/** The blocks that one thread holds, so that it has work while the main thread does its own. */
const BACKLOG = 8;

/** A line's objects are garbage once it is checked, so a small young generation is enough. */
const resourceLimits = { maxYoungGenerationSizeMb: 12 };

/** A block of lines, and the result of its precheck once there is one. */
export interface QueuedBlock {
  readonly block: Buffer;
  result: Precheck | undefined;
}

interface Thread {
  worker: Worker;
  port: MessagePort;
  isReady: boolean;
  queue: QueuedBlock[];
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
      // If a later thread cannot start, nothing closes this one.
      worker.unref();
      return { worker, port: port1, isReady: false, queue: [] };
    });
  }

  /** Takes in the answers that have come. */
  collect(): void {
    for (const thread of this.#threads) {
      for (
        let received = receiveMessageOnPort(thread.port);
        received;
        received = receiveMessageOnPort(thread.port)
      ) {
        // A thread's first message only says that it is ready. Its queue is empty until then.
        const answered = thread.queue.shift();
        if (answered !== undefined) answered.result = received.message;
        thread.isReady = true;
      }
    }
  }

  /** Gives the block to a thread, and says whether one could take it. */
  offer(queued: QueuedBlock): boolean {
    const thread = this.#threads.find(({ isReady, queue }) => isReady && queue.length < BACKLOG);
    thread?.queue.push(queued);
    thread?.port.postMessage(queued.block);
    return thread !== undefined;
  }

  close(): void {
    for (const { worker } of this.#threads) worker.terminate();
  }
}
