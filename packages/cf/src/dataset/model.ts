import type { AnyArray, DType, TypedArray } from "@cubes/lazy";

/** Text (NetCDF's char), a list of texts (its string type), a typed array that keeps the file's type, or a double. */
export type DatasetAttribute = string | readonly string[] | TypedArray | number;
export type DatasetAttributes = Readonly<Record<string, DatasetAttribute>>;

export interface Dimension {
  readonly name: string;
  readonly length: number;
  readonly unlimited?: boolean;
}

/** The type of a variable in its file. The data of a "char" variable is uint8, a byte for each character. */
export type VariableType = Exclude<DType, "bool"> | "char";

/** How a variable is laid out in its file. None of it changes the values. */
export interface Storage {
  /** The chunk's length along each dimension; absent when the variable is contiguous. */
  readonly chunks?: readonly number[];
  readonly deflate?: number;
  readonly shuffle?: boolean;
  readonly fletcher32?: boolean;
  readonly endian?: "little" | "big";
}

export interface Variable {
  readonly name: string;
  /** Each is looked for in the variable's group and then its ancestors. One that is shadowed is a path: "/a/x". */
  readonly dimensions: readonly string[];
  readonly dtype: VariableType;
  readonly attributes: DatasetAttributes;
  /** The values as stored: not masked, and not unpacked. */
  readonly data: AnyArray;
  readonly storage?: Storage;
  /** Whether NetCDF's default fill value for the type means "missing" when there is no `_FillValue`. */
  readonly defaultFill?: boolean;
}

/** A variable of a type that no array can hold, such as a compound. */
export interface UnsupportedVariable {
  readonly name: string;
  readonly dimensions: readonly string[];
  readonly attributes: DatasetAttributes;
  /** Why it cannot be represented, as a clause: "its type is compound". */
  readonly cause: string;
}

/** A NetCDF-style file or group as immutable plain data. The root's name is "". */
export interface Dataset {
  readonly name: string;
  readonly dimensions: readonly Dimension[];
  readonly variables: readonly Variable[];
  readonly attributes: DatasetAttributes;
  readonly groups: readonly Dataset[];
  readonly unsupported?: readonly UnsupportedVariable[];
}
