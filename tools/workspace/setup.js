// Installs the dependencies and builds every package. Both steps are cached, so a second run is quick.
import { pnpm } from "./pnpm.js";

pnpm("install", "--frozen-lockfile", "--config.confirmModulesPurge=false");
pnpm("exec", "turbo", "run", "build", "--output-logs=errors-only");
