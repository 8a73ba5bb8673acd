// Every module that defines code for threads and cluster workers to run.
import "./file/scan.js";
import "./file/values.js";
