import { defineConfig } from "vitest/config";
import { groups } from "./tools/testing/groups.js";

export default defineConfig({
  test: {
    include: ["packages/*/test/**/*.test.ts", "examples/*/test/**/*.test.ts", "tools/**/*.test.ts"],
    tags: Object.entries(groups).map(([name, description]) => ({ name, description })),
    setupFiles: ["tools/testing/seed.js"],
    // Generous, since tests start Python, servers and threads on shared machines. No test asserts on time.
    testTimeout: 180_000,
    hookTimeout: 180_000,
    // Built packages are loaded by Node itself, as users and worker threads load them.
    server: { deps: { external: [/\/packages\/[^/]+\/dist\//] } },
  },
});
