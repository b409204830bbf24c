import type { CliOptions } from "../options.js";
import type { Schemas } from "../schemas.js";
import type { Printer } from "../streams.js";

/** What every command works with. */
export interface CommandContext {
  readonly options: CliOptions;
  readonly schemas: Schemas;
  readonly output: Printer;
}
