// Every module that defines code for threads and cluster workers to run.
import "./files/fields-file-scan.js";
import "./files/pp-scan.js";
import "./packing/decode.js";
import "./packing/encode.js";
import "./to-cubes/resample.js";
