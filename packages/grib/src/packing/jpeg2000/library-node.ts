import type { OpenJpeg } from "@cornerstonejs/codec-openjpeg/decodewasmjs";

/** Gives undefined if OpenJPEG cannot find its WebAssembly file, as in a bundle. */
export async function startOpenJpeg(print: (line: string) => void): Promise<OpenJpeg | undefined> {
  try {
    const { default: start } = await import("@cornerstonejs/codec-openjpeg/decodewasmjs");
    return await start({ print, printErr: print });
  } catch {
    return undefined;
  }
}
