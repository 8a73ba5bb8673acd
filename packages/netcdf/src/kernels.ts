// Every module that defines code for threads and cluster workers to run.
import "./chunks/kernels.js";
import "./dap/kernel.js";
import "./dap/scan.js";
import "./h5wasm/kernel.js";
import "./scan.js";
import "./write/encoder.js";
