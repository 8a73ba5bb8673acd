// Builds a site with Vite, serves it on loopback, and opens it in Chromium.
import { spawnSync } from "node:child_process";
import { readdirSync, readFileSync } from "node:fs";
import { dirname, extname, join, relative } from "node:path";
import { fileURLToPath } from "node:url";
import { chromium } from "playwright-core";
import { afterAll, beforeAll, expect, onTestFinished } from "vitest";
import { run, scratchFolder } from "../../../tools/testing/index.js";
import { startFileServer } from "../../../tools/testing/servers.js";

const VITE = fileURLToPath(new URL("../node_modules/vite/bin/vite.js", import.meta.url));
const TYPES = { ".html": "text/html", ".js": "text/javascript", ".css": "text/css", ".wasm": "application/wasm" };
const QUIET = ["--disable-gpu", "--disable-quic", "--disable-background-networking", "--disable-component-update"];

/** The content of each file under a folder, by its path on a server. */
export function filesUnder(folder, prefix = "") {
  return readdirSync(folder, { recursive: true, withFileTypes: true })
    .filter((entry) => entry.isFile())
    .map((entry) => join(entry.parentPath, entry.name))
    .map((path) => [`${prefix}/${relative(folder, path)}`, readFileSync(path)]);
}

/** In a process of its own, as a user would build it. Gives all that Vite printed. */
function build(page, outDir) {
  const { NODE_ENV: _, ...env } = process.env;
  const args = [VITE, "build", "--outDir", outDir, "--emptyOutDir"];
  const { status, stdout, stderr } = spawnSync(process.execPath, args, { cwd: dirname(page), env, encoding: "utf8" });
  if (status !== 0) throw new Error(`Vite failed: ${stderr}`);
  return stdout + stderr;
}

/** Call it in a suite. It builds the site and serves it. */
export function servedSiteOf(pageUrl) {
  const outDir = scratchFolder();
  const site = { printed: "", files: new Map(), methods: new Set(), url: "" };
  let server;

  beforeAll(async () => {
    site.printed = build(fileURLToPath(pageUrl), outDir);
    site.files = new Map(filesUnder(outDir));
    server = await startFileServer(site.files, (request, response) => {
      site.methods.add(request.method);
      response.setHeader("Content-Type", TYPES[extname(request.url)] ?? "application/octet-stream");
      return false;
    });
    site.url = server.url;
  });
  afterAll(() => server?.stop());
  return site;
}

/** Call it in a suite. A test fails if its page throws, or asks for anything but a file of the site. */
export function siteOf(pageUrl) {
  const site = Object.assign(servedSiteOf(pageUrl), { open });
  let browser;

  beforeAll(async () => {
    browser = await chromium.launch({ executablePath: run("sh", ["-c", "command -v chromium"]).trim(), args: QUIET });
  });
  afterAll(() => browser?.close());

  /** `mayMiss` matches paths that the page may ask for although the site lacks them. */
  async function open({ before, mayMiss = /^$/, device } = {}) {
    const context = await browser.newContext({ viewport: { width: 1280, height: 900 }, ...device });
    const [requests, errors] = [[], []];
    context.on("request", (request) => requests.push(request.url()));
    context.on("weberror", (error) => errors.push(error.error().message));
    const page = await context.newPage();
    page.on("websocket", (socket) => requests.push(socket.url()));
    page.setDefaultTimeout(60_000);
    onTestFinished(async () => {
      await context.close();
      const paths = requests.filter((url) => !/^(blob|data):/.test(url)).map((url) => url.replace(site.url, ""));
      expect(paths.filter((path) => !site.files.has(path) && !mayMiss.test(path))).toEqual([]);
      expect([...site.methods].filter((method) => !["GET", "HEAD"].includes(method))).toEqual([]);
      expect(errors).toEqual([]);
    });
    if (before) await page.addInitScript(before);
    await page.goto(`${site.url}/index.html`);
    return { page, requests };
  }
  return site;
}
