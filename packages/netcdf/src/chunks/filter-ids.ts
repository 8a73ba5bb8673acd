/** HDF5's numbers for the filters that are undone here. */
export const FILTER = { deflate: 1, shuffle: 2, fletcher32: 3 };
