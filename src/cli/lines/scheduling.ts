import { realpathSync } from "node:fs";
import type { Checker } from "../checker.js";
import { packed, type ValidatorDefinition } from "./definition.js";
import type { Pool, QueuedBlock } from "./pool.js";
import { type Precheck, precheck } from "./precheck.js";
import { AS_THREAD } from "./thread.js";

/** With less input than this, a thread would not be ready in time to help. */
const WORTH_THREADS = 8 * 2 ** 20;
/** The bytes that may wait behind a block that a thread has. This keeps memory flat. */
const MOST_WAITING = 4 * 2 ** 20;
/** A smaller block means that the input has paused or ended, and then nothing is kept waiting. */
const SMALLEST_SHARED = 2 ** 14;
const LARGEST_SHARED = 2 ** 20;

export interface PrecheckOptions {
  checker: Checker | undefined;
  /** Without one, all the work is done on this thread. */
  definition: ValidatorDefinition | undefined;
  forCheck: boolean;
}

async function startPool(
  definition: ValidatorDefinition,
  forCheck: boolean,
  nearMisses: boolean,
): Promise<Pool | undefined> {
  const { Pool } = await import("./pool.js");
  try {
    const command = [realpathSync(process.argv[1] ?? ""), AS_THREAD] as const;
    return new Pool(command, { definition: packed(definition), forCheck, nearMisses });
  } catch {
    // As where Node's permission model forbids threads.
    return undefined;
  }
}

/** Prechecks blocks, on several threads if the input is large, and yields them in order. */
export async function* precheckBlocks(
  blocks: Iterable<Buffer>,
  size: number,
  { checker, definition, forCheck }: PrecheckOptions,
): AsyncGenerator<[Buffer, Precheck]> {
  const queue: QueuedBlock[] = [];
  let [read, waiting] = [0, 0];
  let starting: Promise<Pool | undefined> | undefined;
  let pool: Pool | undefined;

  function* release(mostWaiting: number): Generator<[Buffer, Precheck]> {
    for (let queued = queue[0]; queued !== undefined; queued = queue[0]) {
      pool?.collect();
      if (queued.result === undefined && waiting <= mostWaiting) return;
      queue.shift();
      waiting -= queued.block.length;
      yield [queued.block, queued.result ?? precheck(queued.block, checker, forCheck)];
    }
  }

  try {
    for (const block of blocks) {
      read += block.length;
      if (!starting && definition && Math.max(size, read) >= WORTH_THREADS) {
        starting = startPool(definition, forCheck, checker?.nearMisses ?? false);
        pool = await starting;
      }
      const queued: QueuedBlock = { block, result: undefined };
      const isShared = block.length >= SMALLEST_SHARED && block.length <= LARGEST_SHARED;
      if (!isShared || !pool?.offer(queued)) queued.result = precheck(block, checker, forCheck);
      queue.push(queued);
      waiting += block.length;
      yield* release(isShared ? MOST_WAITING : 0);
    }
  } finally {
    // Also when reading fails: the lines before that are still reported.
    pool?.close();
    yield* release(0);
  }
}
