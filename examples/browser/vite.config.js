import { defineConfig } from "vite";

export default defineConfig({
  // So that the built page works from any folder of a site.
  base: "./",
  // Otherwise the worker is one file, with every codec and coastline in it.
  worker: { format: "es" },
  // The large chunks are fetched only for the files that need them.
  build: { chunkSizeWarningLimit: 6000 },
});
