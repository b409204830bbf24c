import type { CommandOptions } from "../options.js";
import type { Schemas } from "../schemas.js";
import type { OutputStream } from "../streams.js";

/** What every command works with. */
export interface CommandContext {
  readonly options: CommandOptions;
  readonly schemas: Schemas;
  readonly output: OutputStream;
}
