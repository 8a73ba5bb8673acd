// What a package needs on npm that the checkout cannot say: where its repository is.
import { posix } from "node:path";

/** `repository` is a GitHub address. */
export function manifestForNpm(manifest, { repository, directory }) {
  return {
    ...manifest,
    repository: { type: "git", url: `git+${repository}.git`, directory },
    homepage: `${repository}/tree/HEAD/${directory}#readme`,
    bugs: `${repository}/issues`,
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
