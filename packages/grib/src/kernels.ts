// Every module that defines code for threads and cluster workers to run.
import "./grids/healpix-kernel.js";
import "./grids/reduced-kernel.js";
import "./messages/scan.js";
import "./messages/values-task.js";
import "./packing/decoder.js";
import "./save/pack-task.js";
