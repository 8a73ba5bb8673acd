#!/usr/bin/env node
// `npx cubes`, in a checkout or where the repository was installed (see prepare.js).
import { existsSync } from "node:fs";

const inCheckout = new URL("../../packages/cli/bin/cubes.js", import.meta.url);
await import(existsSync(inCheckout) ? inCheckout.href : "../../dist/node_modules/@cubes/cli/bin/cubes.js");
