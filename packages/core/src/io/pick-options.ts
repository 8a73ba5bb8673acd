/** Those of the named options that are set. */
export const pickOptions = <Options extends object>(options: Options, names: readonly string[]): Partial<Options> =>
  Object.fromEntries(
    Object.entries(options).filter(([key, value]) => names.includes(key) && value !== undefined),
  ) as Partial<Options>;
