export type {
  AppendTarget,
  Format,
  FormatFile,
  LoadContext,
  LoadedCube,
  LoadProblem,
  SaveContext,
  ScanInput,
} from "./format.js";
