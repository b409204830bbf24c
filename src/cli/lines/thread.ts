// What runs in a worker thread: it prechecks each block that it is sent.
import type { MessagePort } from "node:worker_threads";
import { checkerOf } from "../checker.js";
import { compileDefinition, type PackedDefinition } from "./definition.js";
import { precheck } from "./precheck.js";

/** The argument that makes the command a worker. No command line can hold a NUL. */
export const AS_THREAD = "\0precheck";

export interface Assignment {
  definition: PackedDefinition;
  forCheck: boolean;
  nearMisses: boolean;
}

export async function runThread(): Promise<void> {
  const { workerData } = await import("node:worker_threads");
  // As `Pool` sends it.
  const { definition, forCheck, nearMisses, port } = workerData as Assignment & {
    port: MessagePort;
  };
  const checker = await checkerOf(compileDefinition(definition), { nearMisses });
  port.on("message", ({ buffer, byteOffset, length }: Uint8Array) =>
    port.postMessage(precheck(Buffer.from(buffer, byteOffset, length), checker, forCheck)),
  );
  port.postMessage("ready");
}
