// The estimates and limits that plans are made from. Work is counted in plain values read, about a nanosecond each.

// Tasks

/** Enough work to dwarf the cost of sending a task, and little enough to share out evenly. */
export const TASK_WORK = 1 << 23;
/** Steps are bundled until a task has this much work or memory. */
export const SMALLEST_TASK_WORK = 1 << 21;
export const LARGEST_BUNDLE_BYTES = 4 << 20;
/** A computation in this many tasks keeps a few workers busy to the end. */
export const ENOUGH_TASKS = 16;

// Clusters

/** Steps that give back little are bundled up to this much work, since one queue serves every thread. */
export const CLUSTER_TASK_WORK = 1 << 29;
/** But no further than leaves each thread this many tasks. */
export const TASKS_PER_THREAD = 4;
/** A larger reply, partial state or job goes through scratch storage, if there is any. */
export const LARGEST_MESSAGE_BYTES = 32 << 10;
export const LARGEST_JOB_MESSAGE_BYTES = 256 << 10;
/** What a block that its task has written gives back: at most the ends that do not fill a page. */
export const WRITTEN_REPLY_BYTES = 4 << 10;
/** Stored states are combined in runs of at least this many cells. */
export const FEWEST_COMBINED_CELLS = 1 << 14;

// The budget

export const DEFAULT_MEMORY = 2 ** 30;
/** The most that one block, with its inputs, or one reduction's state may hold. */
export const blockBudget = (memory: number): number => memory / 8;
/** A chunk is decoded whole in any case, so a block holds all of one up to this size. */
export const chunkBudget = (memory: number): number => memory / 2;
/**
 * Results that are computed ahead are held up to this size: all the reductions together, or one reused result. Each
 * thread has a copy, so larger ones are better spilled.
 */
export const heldBudget = (memory: number): number => memory / 16;
/** All the reused results that are held, which includes larger ones where nothing can be spilled. */
export const reusedBudget = (memory: number): number => memory / 4;
/** A reused result that is cheap to compute again is held only up to this size. */
export const cheapReusedBudget = (memory: number): number => memory / 64;

// Blocks

/** What a block and its inputs should hold. Larger ones leave the cache, and pile up before they are collected. */
export const BLOCK_BYTES = 2 << 20;
/** Larger blocks gain little unless they spare decoding. Kernels that span an axis keep to about this. */
export const WIDE_BLOCK_BYTES = 36 << 20;
/** Fewer columns than this make for short, scattered reads when the whole axis is a file's first. */
export const FEWEST_COLUMNS = 8192;
/** A block gives this many times a window's length of results, so that little is read twice. */
export const WINDOWS_PER_BLOCK = 8;
/** A running total starts afresh, from totals that were found ahead, after about this many values. */
export const SCAN_SEGMENT_VALUES = 1 << 21;

// Reading again

/** The least work of a source that must decode a whole chunk to give any of it. */
export const DECODING_WORK = 2;
/** Writing out and reading back takes about as long as decoding this many times. */
export const SPILLING_PASSES = 3;
/** A separate read costs about this much work. */
export const READ_WORK = 1 << 13;
/** Groups are read apart if that reads no more than this many times the data. */
export const MOST_WASTE = 1.1;

// Reductions

/** Values in a tile. Smaller ones fit the cache better, but the code around the SIMD loop then costs more than that saves. */
export const TILE_VALUES = 1 << 19;
/** Joining chunks with rows shorter than this means copying them row by row, so those are joined only when tiny. */
export const SHORT_ROW = 256;
export const SHORT_ROWS_TILE_VALUES = 1 << 15;
/** A chunk is decoded whole whatever the budget, so a tile splits it only beyond this. */
export const LARGEST_TILE_BYTES = 64 << 20;
/**
 * A tile is made deep in preference to wide once it covers this many cells of the result. Their sums then stay in the
 * cache, and a task has little to send back.
 */
export const TILE_CELLS = 1 << 16;
/** A task gathers no more cells than this, unless fewer would mean reading chunks again. */
export const TASK_CELLS = 1 << 19;
/** For each number in a partial state: the least work that repays sending it back, and the work that dwarfs that. */
export const LEAST_WORK_PER_STATE = 24;
export const AMPLE_WORK_PER_STATE = 384;

/** The work of one elementwise instruction: in SIMD, as a series, and a value at a time. */
export const INSTRUCTION_WORK = { simple: 0.5, series: 3, plain: 8 } as const;
/** However long a chain of maps is, it holds only a few blocks at once: at most this many bytes for each value. */
export const CHAIN_FOOTPRINT = 128;
/** The tiles of all a fused program's inputs are held at once. */
export const MOST_FUSED_INPUTS = 12;
/** Bounds a fused program's registers. */
export const MOST_FUSED_MAPS = 256;
