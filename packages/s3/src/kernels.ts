// Every module that defines code for threads and cluster workers to run.
import "./driver.js";
