export { nimrod } from "./format.js";
