// Every module that defines code for threads and cluster workers to run.
import "./compare/kernel.js";
import "./coords/convert-kernel.js";
import "./derived/kernel.js";
import "./grid/kernel.js";
import "./mesh/kernel.js";
