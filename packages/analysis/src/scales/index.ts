export { powerSpectrum, type SpectrumOptions } from "./power-spectrum.js";
export { type SimilarityOptions, type SmoothOptions, smooth, structuralSimilarity } from "./smooth.js";
