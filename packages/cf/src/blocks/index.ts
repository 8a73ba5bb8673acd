export { defaultFillValue } from "../dataset/fill.js";
export { storedTypeAttributes } from "../dataset/stored-attributes.js";
export { type BlockEncoding, type EncodedBlock, encodeBlock } from "./encode.js";
