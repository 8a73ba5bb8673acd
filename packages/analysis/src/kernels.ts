// Every module that defines code for threads and cluster workers to run.
import "./arrays/bins.js";
import "./arrays/cells.js";
import "./arrays/column-statistics.js";
import "./arrays/columns.js";
import "./arrays/condition.js";
import "./arrays/groups.js";
import "./arrays/guard.js";
import "./arrays/mapping.js";
import "./arrays/percentile/percentiles.js";
import "./arrays/polygon-areas.js";
import "./arrays/text-numbers.js";
import "./arrays/windows.js";
import "./inference/kernels.js";
import "./interpolation/engine/resample-kernel.js";
import "./interpolation/levels-kernel.js";
import "./regrid/same-values.js";
import "./zones/sparse-field.js";
