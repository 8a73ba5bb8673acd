// What a package needs on npm that the checkout cannot say: where its repository is, and what it was built against.
import { posix } from "node:path";

/** `repository` is a GitHub address, and `versions` maps the workspace's packages to their versions. */
export function manifestForNpm(manifest, { repository, directory, versions }) {
  const floored = (ranges) =>
    ranges &&
    Object.fromEntries(
      Object.entries(ranges).map(([name, range]) => [
        name,
        range === "workspace:0.x" ? `workspace:>=${versions[name]} <1.0.0` : range,
      ]),
    );
  return {
    ...manifest,
    repository: { type: "git", url: `git+${repository}.git`, directory },
    homepage: `${repository}/tree/HEAD/${directory}#readme`,
    bugs: `${repository}/issues`,
    peerDependencies: floored(manifest.peerDependencies),
  };
}

/** Points relative links and pictures at the released commit, since npm shows the README alone. */
export function readmeForNpm(text, { repository, directory, commit }) {
  return text.replace(/^```[\s\S]*?^```|(!?)(\[[^\]]*\])\((?![a-z]+:|#)([^)\s]+)\)/gm, (whole, picture, label, path) =>
    path
      ? `${picture}${label}(${repository}/${picture ? "raw" : "blob"}/${commit}/${posix.join(directory, path)})`
      : whole,
  );
}
