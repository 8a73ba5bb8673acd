/** The OpenJPEG build needs Node's modules to bundle, so browsers use our own decoder at every depth. */
export const startOpenJpeg = async (): Promise<undefined> => undefined;
