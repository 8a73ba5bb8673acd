export { CombineError, type Separation } from "./explain.js";
export type { Obstacle } from "./metadata-obstacles.js";
export type { CombineOptions } from "./options.js";
export type { Reconciliation } from "./session.js";
