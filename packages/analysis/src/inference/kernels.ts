import "./line-reducers.js";
import "./ranked-probability.js";
import "./student.js";
