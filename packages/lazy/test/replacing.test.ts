import * as fs from "node:fs";
import { join } from "node:path";
import { updateFile, writeFile, writeFolder } from "@cubes/lazy";
import { expect, it, onTestFinished } from "vitest";
import { scratchFolder } from "../../../tools/testing/index.js";
import { startProcess } from "../../../tools/testing/servers.js";

const root = scratchFolder();
const lazyUrl = new URL("../dist/node/index.js", import.meta.url).href;
const bytes = (text) => new TextEncoder().encode(text);
const put = (text) => (sink) => sink.write(sink.size, bytes(text));
const read = (path) => fs.readFileSync(path, "utf8");
const modeOf = (path) => fs.statSync(path).mode & 0o777;
const otherGroup = process.getuid() === 0 ? 12345 : process.getgroups().find((group) => group !== process.getgid());

function place(text?) {
  const folder = fs.mkdtempSync(join(root, "case-"));
  const path = join(folder, "a");
  if (text !== undefined) fs.writeFileSync(path, text);
  const hidden = () => fs.readdirSync(folder).filter((name) => name.startsWith("."));
  return { folder, path, hidden };
}

async function start(code, cwd) {
  const script = `import * as lazy from "${lazyUrl}";
    const put = (sink, text) => sink.write(sink.size, new TextEncoder().encode(text));
    const hang = () => new Promise(() => { setInterval(() => {}, 1000); console.log("ready"); });
    ${code}`;
  const started = await startProcess("node", ["--input-type=module", "-e", script], /ready/, { cwd });
  onTestFinished(() => started.stop());
  return started;
}

it("keeps a file's mode, and lets nobody else read the new content on the way", async () => {
  const { folder, path, hidden } = place("old");
  fs.chmodSync(path, 0o640);
  await writeFile(path, async (sink) => {
    await put("new")(sink);
    expect(hidden().map((name) => modeOf(join(folder, name)))).toEqual([0o600]);
  });
  expect([read(path), modeOf(path), hidden()]).toEqual(["new", 0o640, []]);
});

it.skipIf(otherGroup === undefined)("keeps a file's group", async () => {
  const { path } = place("old");
  fs.chownSync(path, -1, otherGroup);
  await writeFile(path, put("new"));
  expect(fs.statSync(path).gid).toBe(otherGroup);
});

it.each(["x", "longer than before"])(
  "writes %s through a link to nothing, and to a file's other names",
  async (text) => {
    const { folder, path, hidden } = place();
    fs.symlinkSync("real", path);
    await writeFile(path, put("first"));
    fs.linkSync(join(folder, "real"), join(folder, "twin"));
    await writeFile(path, put(text));
    expect([fs.readlinkSync(path), read(join(folder, "twin")), hidden()]).toEqual(["real", text, []]);
  },
);

it("keeps the modes of a folder and its files, and a link to it", async () => {
  const { folder, path, hidden } = place();
  fs.symlinkSync("real", path);
  await writeFolder(path, (sink) => sink.write("v/0", bytes("old")));
  fs.chmodSync(path, 0o750);
  fs.chmodSync(join(path, "v/0"), 0o640);
  const write = async (sink) => {
    for (const key of ["v/0", "v/1"]) await sink.write(key, bytes("new"));
    expect(hidden().map((name) => modeOf(join(folder, name)))).toEqual([0o700]);
  };
  await writeFolder(path, write, { mayReplace: () => true });
  expect(["", "v/0", "v/1"].map((key) => modeOf(join(path, key)))).toEqual([0o750, 0o640, 0o640]);
  expect([fs.readlinkSync(path), read(join(path, "v/0")), hidden()]).toEqual(["real", "new", []]);
});

it.each(["SIGHUP", "SIGINT", "SIGTERM", "SIGUSR2"])("undoes every unfinished write at %s", async (signal) => {
  const { folder, path } = place("old");
  const { stop } = await start(
    `await lazy.writeFolder("store", () => lazy.writeFile("b", () =>
      lazy.updateFile("a", ({ sink }) => put(sink, "new").then(hang))));`,
    folder,
  );
  expect(await stop(signal)).toEqual([null, signal]);
  expect([fs.readdirSync(folder), read(path)]).toEqual([["a"], "old"]);
});

it("lets a save finish if the program handles the signal itself", async () => {
  const { folder, path } = place("old");
  const { stop } = await start(
    `await lazy.writeFile("a", (sink) => new Promise((done) => { process.once("SIGHUP", () => done(put(sink, "new"))); hang(); }));
    process.exit(0);`,
    folder,
  );
  expect([await stop("SIGHUP"), read(path)]).toEqual([[0, null], "new"]);
});

it("lands appends made at once in the order of the calls, past one that fails", async () => {
  const { path, hidden } = place();
  const append = (text) => {
    const write = async (sink) => {
      const end = sink.size;
      await new Promise((resolve) => setTimeout(resolve, 2));
      await sink.write(end, bytes(text));
      if (text === "x") throw new Error("broken");
    };
    return updateFile(path, ({ sink }) => write(sink), { create: write });
  };
  await Promise.allSettled([..."abxcd"].map(append));
  expect([read(path), hidden()]).toEqual(["abcd", []]);
});

it("lands every append of several processes, and takes over from a killed one", async () => {
  const { folder, path, hidden } = place("-");
  const holder = await start(`await lazy.updateFile("a", hang);`, folder);
  const appending = (letter) => `console.log("ready");
    for (let i = 0; i < 15; i++) await lazy.updateFile("a", async ({ source, sink }) => {
      await new Promise((resolve) => setTimeout(resolve, 1));
      await sink.write(source.size, Buffer.from("${letter}"));
    });`;
  const others = await Promise.all([..."abc"].map((letter) => start(appending(letter), folder)));
  const signal = AbortSignal.timeout(50);
  await expect(updateFile(path, ({ sink }) => put("!")(sink), { signal })).rejects.toMatchObject({
    name: "TimeoutError",
  });
  expect(read(path)).toBe("-");
  await holder.stop("SIGKILL");
  // Signal 0 does nothing, so this waits for them.
  expect(await Promise.all(others.map(({ stop }) => stop(0)))).toEqual(Array(3).fill([0, null]));
  expect([...read(path)].sort().join("")).toBe([..."abc"].reduce((all, letter) => all + letter.repeat(15), "-"));
  expect(hidden()).toEqual([]);
});

it("takes over a lock that another machine has not renewed", async () => {
  const { folder, path, hidden } = place("old");
  const claim = join(folder, ".a.lock", "1@elsewhere@x");
  fs.mkdirSync(join(folder, ".a.lock"));
  fs.writeFileSync(claim, "");
  fs.utimesSync(claim, 1, 1);
  await updateFile(path, ({ sink }) => put("+")(sink));
  expect([read(path), hidden()]).toEqual(["old+", []]);
});

it("gives up by name if a program that takes no lock writes meanwhile", async () => {
  const { path } = place("old");
  const update = async ({ sink }) => {
    fs.appendFileSync(path, " theirs");
    await put(" ours")(sink);
  };
  await expect(updateFile(path, update)).rejects.toMatchObject({ code: "changed", file: path });
  expect(read(path)).toBe("old theirs");
});
