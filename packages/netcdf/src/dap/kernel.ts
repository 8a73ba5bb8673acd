// The lazy arrays of a DAP2 service. Workers import this, so it must not import @cubes/core or @cubes/cf.
import { type AnyArray, CubesError, type DType, type Scalar, type Shape } from "@cubes/lazy";
import { allocate, bytesOf, defineKernel, lazyArray, stridesOf, type TaskContext, viewBytes } from "@cubes/lazy/plugin";
import { fetchValues, type Service, type Target } from "./request.js";

/** The first point of the coordinate of a variable's first dimension, as it was when the dataset was loaded. */
export interface Anchor extends Target {
  readonly first: Scalar;
}

export interface ServedArray extends Target {
  readonly service: Service;
  readonly anchor?: Anchor;
}

/** Each request costs a round trip, so whole passes take large runs. A selection still asks only for its own values. */
const RUN_VALUES = 1 << 20;

/** DAP2 has no versions. A service that keeps only the latest days would give other times under the same indices. */
async function checkAnchor({ service, anchor }: ServedArray, context: TaskContext): Promise<void> {
  if (!anchor) return;
  const fetchFirst = () => fetchValues(service, anchor, { start: [0], shape: [1] }, context);
  const [first] = await context.cached(JSON.stringify(["dap", service.location, anchor.path]), fetchFirst, () => 8);
  if (Object.is(first, anchor.first)) return;
  throw new CubesError("changed", "the dataset has changed since it was loaded; load it again", { file: service.name });
}

const kernel = defineKernel<ServedArray>(
  { module: "@cubes/netcdf", name: "dap", url: import.meta.url },
  {
    async read({ dtype, params }, box, context) {
      const [sent] = await Promise.all([
        fetchValues(params.service, params, box, context),
        checkAnchor(params, context),
      ]);
      const values = dtype === "int8" && !Array.isArray(sent) ? viewBytes(bytesOf(sent), dtype) : sent;
      return { dtype, shape: box.shape, values };
    },
  },
);

/** `dtype` is the target's type, or int8 for bytes that are signed. */
export function servedArray(params: ServedArray, dtype: DType, shape: Shape): AnyArray {
  if (shape.includes(0)) return { dtype, shape, values: allocate(dtype, 0) };
  const chunks = stridesOf(shape).map((stride, axis) =>
    Math.max(1, Math.min(shape[axis], Math.floor(RUN_VALUES / stride))),
  );
  return lazyArray(kernel, { dtype, shape, params, chunks });
}
