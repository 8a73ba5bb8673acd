export { defaultFillValue } from "../dataset/fill.js";
export { type BlockEncoding, type EncodedBlock, encodeBlock } from "./encode.js";
