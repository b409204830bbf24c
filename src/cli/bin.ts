// The entry of `dist/jv.cjs`, for the command and for its worker threads.
import { AS_THREAD, runThread } from "./lines/thread.js";
import { main } from "./main.js";

async function start(args: string[]): Promise<void> {
  if (args[0] === AS_THREAD) await runThread();
  else process.exitCode = await main(args);
}

start(process.argv.slice(2));
