import { type DefinedStore, defineStore } from "@cubes/lazy/plugin";
import { type S3Options, settle } from "./options.js";

export const driver: DefinedStore<S3Options> = defineStore<S3Options>(
  { module: "@cubes/s3", name: "store", url: import.meta.url },
  {
    scheme: "s3",
    settle,
    connect: async (options, { isConfined }) => (await import("./store.js")).connect(options, isConfined),
  },
);
