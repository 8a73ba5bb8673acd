export { lookUpStandardName, type StandardName } from "./look-up.js";
