import { CubesError, type DType, type LazyArray, type Shape } from "@cubes/lazy";
import { defineKernel, lazyArray } from "@cubes/lazy/plugin";

const unreadableKernel = defineKernel<{ readonly file: string; readonly message: string }>(
  { module: "@cubes/cf", name: "unreadable", url: import.meta.url },
  { read: ({ params: { file, message } }) => Promise.reject(new CubesError("unreadable-fragment", message, { file })) },
);

/** An array of which any part is an error to read, so that the parts around it can still be used. */
export const unreadable = (dtype: DType, shape: Shape, file: string, message: string): LazyArray =>
  lazyArray(unreadableKernel, { dtype, shape, params: { file, message } });
