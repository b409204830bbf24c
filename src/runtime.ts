// What standalone modules import. Those modules outlive the release that wrote them, so a name
// here keeps its signature and its meaning for good: add new ones, and never change these.
export * from "./engines/generated/runtime.js";
