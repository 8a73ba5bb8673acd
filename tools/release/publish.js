// Publishes the versions that npm lacks. For the release workflow: it rewrites manifests and READMEs in the checkout.
import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { listPackages, writeManifest } from "../workspace/packages.js";
import { pnpmTo } from "../workspace/pnpm.js";
import { manifestForNpm, readmeForNpm } from "./for-npm.js";

const { GITHUB_SERVER_URL: server, GITHUB_REPOSITORY: slug, GITHUB_SHA: commit } = process.env;
if (!server || !slug || !commit) throw new Error("Only the release workflow publishes; see CONTRIBUTING.md");

for (const { name, folder, manifest } of listPackages()) {
  const release = { repository: `${server}/${slug}`, directory: `packages/${name}`, commit };
  const readme = join(folder, "README.md");
  writeManifest(folder, manifestForNpm(manifest, release));
  writeFileSync(readme, readmeForNpm(readFileSync(readme, "utf8"), release));
}
// The workflow reads the new tags from standard output.
pnpmTo(1, "exec", "changeset", "publish");
