/** The attributes that hold stored values. A format whose attributes have no types gives these their variable's. */
export const storedTypeAttributes: readonly string[] = Object.freeze([
  "_FillValue",
  "missing_value",
  "valid_min",
  "valid_max",
  "valid_range",
  "flag_values",
  "flag_masks",
]);
