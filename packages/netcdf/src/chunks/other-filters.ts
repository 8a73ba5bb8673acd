import type { Filter } from "../hdf5/layout.js";
import { unsupported } from "../limits.js";

export async function decodeWithHdf5(_: Uint8Array, filters: readonly Filter[], _size: number): Promise<Uint8Array> {
  throw unsupported(`it needs the HDF5 filters ${filters.map(({ id }) => id).join(", ")}`);
}
