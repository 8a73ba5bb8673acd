export { CubeList } from "./cube-list.js";
