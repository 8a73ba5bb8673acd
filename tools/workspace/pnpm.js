// Runs the pinned pnpm through npx, so that a machine needs only Node and npm. Usage: pnpm.js ARGS...
import { spawnSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { fileURLToPath } from "node:url";

export const root = fileURLToPath(new URL("../..", import.meta.url));

/** Output goes to standard error, leaving standard output to the command that asked for the set-up. */
export const pnpm = (...args) => pnpmTo(2, ...args);

/** `output` is a file descriptor, or "pipe" to show the output only after a failure. */
export function pnpmTo(output, ...args) {
  const { packageManager } = JSON.parse(readFileSync(new URL("../../package.json", import.meta.url), "utf8"));
  const { status, stdout } = spawnSync("npx", ["--yes", "--prefer-offline", packageManager, ...args], {
    cwd: root,
    stdio: ["ignore", output, 2],
    shell: process.platform === "win32",
    env: { ...process.env, TURBO_TELEMETRY_DISABLED: "1", TURBO_NO_UPDATE_NOTIFIER: "1" },
  });
  if (status === 0) return;
  process.stderr.write(stdout ?? "");
  process.exit(status ?? 1);
}

if (process.argv[1] === fileURLToPath(import.meta.url)) pnpm(...process.argv.slice(2));
