// One plain description of a file's content, as netcdf-c sees it and as we do.
import { createHash } from "node:crypto";
import { bytesOf, compute, dtypeOf } from "@cubes/lazy";
import { python } from "../../../tools/testing/index.js";

export const describeInPython = `
import hashlib, warnings, netCDF4, numpy as np
warnings.simplefilter("ignore")
def digest(values):
    values = np.asarray(values)
    return hashlib.sha1(values.astype(values.dtype.newbyteorder("=")).tobytes()).hexdigest()
def attributes(owner):
    found = []
    for name in owner.ncattrs():
        value = owner.getncattr(name)
        if isinstance(value, bytes): value = value.decode("latin1").rstrip("\\0")
        found.append([name, value if isinstance(value, (str, list)) else np.asarray(value).dtype.name + " " + digest(value)])
    return found
def variable(v):
    v.set_auto_maskandscale(False); v.set_auto_chartostring(False)
    values = v[...]
    text = v.dtype == str
    return dict(name=v.name, dimensions=list(v.dimensions), shape=list(v.shape), attributes=attributes(v),
                dtype="string" if text else "char" if v.dtype.kind == "S" else v.dtype.name,
                values=np.ravel(values).tolist() if text else digest(values))
def group(g):
    return dict(dimensions=[[d.name, len(d), d.isunlimited()] for d in g.dimensions.values()], attributes=attributes(g),
                variables=[variable(v) for v in g.variables.values()], groups={n: group(c) for n, c in g.groups.items()})
def describe(path):
    with netCDF4.Dataset(path) as ds: return group(ds)
`;

/** What netcdf-c finds in each file, after running `before`. */
export const seenByNetcdfC = (paths, before = "") =>
  python(`${describeInPython}\n${before}\nprint(json.dumps([describe(path) for path in input]))`, paths);

export const digest = (values) => createHash("sha1").update(bytesOf(values)).digest("hex");

function attribute(value) {
  if (typeof value === "string") return value;
  if (Array.isArray(value)) return value.length === 1 ? value[0] : value;
  const values = typeof value === "number" ? Float64Array.of(value) : value;
  return `${dtypeOf(values)} ${digest(values)}`;
}

const attributesOf = ({ attributes }) => Object.entries(attributes).map(([name, value]) => [name, attribute(value)]);

export async function summarise(dataset, options = { workers: 1 }) {
  const arrays = await compute(
    dataset.variables.map(({ data }) => data),
    options,
  );
  const groups = {};
  for (const group of dataset.groups) groups[group.name] = await summarise(group, options);
  return {
    dimensions: dataset.dimensions.map(({ name, length, unlimited }) => [name, length, unlimited ?? false]),
    attributes: attributesOf(dataset),
    variables: dataset.variables.map((variable, i) => ({
      name: variable.name,
      dimensions: variable.dimensions,
      shape: arrays[i].shape,
      attributes: attributesOf(variable),
      dtype: variable.dtype,
      values: variable.dtype === "string" ? arrays[i].values : digest(arrays[i].values),
    })),
    groups,
  };
}
