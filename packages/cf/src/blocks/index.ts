export { type BlockEncoding, type EncodedBlock, encodeBlock } from "./encode.js";
