// Every module that defines code for threads and cluster workers to run.
import "./chunks/kernel.js";
import "./store/scan.js";
import "./write/encoder.js";
