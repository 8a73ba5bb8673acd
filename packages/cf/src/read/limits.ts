/**
 * The most values of a coordinate, index or table that are read with a header. It is far above what real files need,
 * and keeps a corrupt length from being taken for a request for memory.
 */
export const MOST_EAGER_VALUES = 2 ** 26;

/** Arrays of more than `LONG` values, other than coordinate variables, stay lazy once a load has read this many. */
export const EAGER_BUDGET = 2 ** 25;
export const LONG = 2 ** 14;
