import { join } from "node:path";
import { expect, it } from "vitest";
import { describeWith, python, scratchFolder } from "../../../tools/testing/index.js";
import { cubesIn, readVariable } from "./command.js";

describeWith(["python:xarray", "python:zarr", "python:netCDF4"], "the codecs that are loaded on demand", () => {
  const folder = scratchFolder();

  it.each(["Blosc", "Zstd", "LZ4"])("decompress %s", (compressor) => {
    python(
      `import numcodecs, numpy as np, xarray as xr
encoding = {"tas": {"compressor": getattr(numcodecs, input[1])()}}
xr.Dataset({"tas": ("x", np.arange(2000.0) % 7)}).to_zarr(input[0], encoding=encoding)
print("null")`,
      [join(folder, `${compressor}.zarr`), compressor],
    );
    expect(cubesIn(folder)(`convert ${compressor}.zarr -o out.nc`)).toMatchObject({ status: 0, stderr: "" });
    expect(readVariable(join(folder, "out.nc"))).toEqual(Array.from({ length: 2000 }, (_, i) => i % 7));
  });
});
