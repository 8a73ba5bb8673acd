// Every module that defines code for threads and cluster workers to run.
import "./table/rows.js";
import "./table/scan.js";
