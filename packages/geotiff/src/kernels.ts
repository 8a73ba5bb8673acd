// Every module that defines code for threads and cluster workers to run.
import "./read/band.js";
import "./write/strips.js";
