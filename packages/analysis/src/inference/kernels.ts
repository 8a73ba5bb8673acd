import "./line-reducers.js";
import "./student.js";
