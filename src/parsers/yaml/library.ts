import { onDemand } from "../on-demand.js";

export const yaml = onDemand<typeof import("yaml")>("yaml");
