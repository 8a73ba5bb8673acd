// Loaded on demand, since the library is large.
import cumulative from "@stdlib/stats-base-dists-t-cdf";

/** The area of both tails of Student's distribution. */
export const tailsBeyond = (t: number, freedom: number): number => 2 * cumulative(-Math.abs(t), freedom);
