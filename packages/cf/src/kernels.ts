// Every module that defines code for threads and cluster workers to run.
import "./blocks/encode.js";
import "./blocks/expand.js";
import "./blocks/text.js";
import "./blocks/unreadable.js";
