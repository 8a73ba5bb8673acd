import { existsSync, readFileSync, writeFileSync } from "node:fs";
import { createServer } from "node:http";
import { join } from "node:path";
import { fileURLToPath, pathToFileURL } from "node:url";
import { AuxCoord } from "@cubes/core";
import * as plots from "@cubes/plot";
import { decode } from "fast-png";
import { type Browser, chromium } from "playwright-core";
import { build } from "vite";
import { afterAll, beforeAll, describe, expect, it } from "vitest";
import { describeWith, python, run, scratchFolder } from "../../../tools/testing/index.js";
import { bare, colorsOf, cubeOf, days, latitudes, longitudes } from "./pictures.js";

const folder = scratchFolder();
const HOSTILE = `</title><script>x=1</script>"'&$&`;
const series = cubeOf([days([0, 1, 2]), latitudes(), longitudes()], (day) => day + 1);
const hostile = series
  .rename(HOSTILE)
  .with({ units: `${HOSTILE}\u0000` })
  .addAuxCoord(new AuxCoord({ longName: "<b>", points: [1, 2, 3].map((i) => `${HOSTILE}${i}\ud800`) }), 0);

describe("saving", () => {
  it("goes by the extension, and leaves nothing after a refusal", async () => {
    const figure = await plots.quickplot(series, { ...bare, scale: 2 });
    await figure.save(join(folder, "a.PNG"), { frame: 1 });
    expect(decode(readFileSync(join(folder, "a.PNG")))).toMatchObject({ width: 1120, height: 2 * figure.height });
    await expect(figure.save(join(folder, "a.PNG"), { frame: 0, overwrite: false })).rejects.toThrow(/exists/);
    await expect(figure.save(join(folder, "b.svg"))).rejects.toThrow("choose a frame");
    await expect(figure.save(join(folder, "b.svg"), { frame: 3 })).rejects.toThrow("from 0 to 2");
    await expect(figure.save(join(folder, "b.eps"))).rejects.toThrow(".png, .svg, .pdf or .html");
    expect(existsSync(join(folder, "b.svg"))).toBe(false);
  });

  it("draws a PNG's text with the package's own font", async () => {
    const figure = await plots.quickplot(series.index(0), { ...bare, title: "MMMMMMMM" });
    const { pixel } = await colorsOf(figure);
    const inked = Array.from({ length: figure.width }, (_, x) => x).filter((x) => pixel(x, 25) !== "#ffffff");
    // Arimo's M is 0.833 em wide, with a bearing of 0.08 em on each side.
    expect(Math.abs(inked.at(-1) - inked[0] - 17 * (8 * 0.833 - 0.16))).toBeLessThan(2);
  });
});

describeWith(["python:xml"], "a hostile name", () => {
  it("stays text in every kind of SVG and PNG", async () => {
    const [field, row] = [hostile.index(0), hostile.index(null, 0, 0)];
    const small = { scale: 0.5 };
    const figures = await Promise.all([
      plots.pcolormesh(hostile, { ...small, stamps: "<b>" }),
      plots.contour(field, small),
      plots.quiver(field, field, small),
      plots.hovmoller(hostile.index(null, null, 0), { ...small, x: "<b>" }),
      plots.line(row, { ...small, x: "<b>", subtitle: HOSTILE }),
      plots.profile([row, row], { ...small, labels: [HOSTILE, HOSTILE], xLabel: HOSTILE }),
      plots.histogram(hostile, { ...small, by: "<b>" }),
      plots.scatter(row, row, small),
      plots.quantilePlot(row, row, small),
    ]);
    const parsed = python(
      `import xml.etree.ElementTree as E
print(json.dumps([[[e.tag.split("}")[1], e.text] for e in E.fromstring(svg).iter()] for svg in input]))`,
      figures.map((figure) => figure.toSvg()),
    );
    for (const [i, elements] of parsed.entries()) {
      expect(elements.filter(([tag]) => !/^(svg|title|rect|defs|g|use|path|text|image)$/.test(tag))).toEqual([]);
      expect(elements.filter(([, text]) => text?.includes(HOSTILE)).length).toBeGreaterThan(1);
      expect(decode(await figures[i].toPng()).width).toBeGreaterThan(200);
    }
  });
});

describeWith(["chromium"], "in Chromium", () => {
  let browser: Browser;
  beforeAll(async () => {
    const args = [
      "--disable-gpu",
      "--disable-quic",
      "--disable-background-networking",
      "--disable-component-update",
      "--disable-sync",
    ];
    browser = await chromium.launch({ executablePath: run("sh", ["-c", "command -v chromium"]).trim(), args });
  }, 60_000);
  afterAll(() => browser?.close());

  async function open(url) {
    const page = await browser.newPage();
    const [errors, requests] = [[], []];
    page.on("pageerror", (error) => errors.push(error.message));
    page.on("request", (request) => request.url().startsWith("data:") || requests.push(request.url()));
    await page.goto(url);
    return { page, errors, requests };
  }

  async function colorOnScreen(page, [x, y]) {
    const box = await page.locator("svg").first().boundingBox();
    const { data } = decode(await page.screenshot({ clip: { x: box.x + x, y: box.y + y, width: 1, height: 1 } }));
    return `#${Buffer.from(data.subarray(0, 3)).toString("hex")}`;
  }

  it("the slider shows each frame, from one file, and hostile names stay text", async () => {
    const figure = await plots.quickplot(hostile, { sequence: "<b>" });
    await figure.save(join(folder, "page.html"));
    const { page, errors, requests } = await open(pathToFileURL(join(folder, "page.html")).href);
    const ocean = figure.locate(-140, -15);
    expect(await colorOnScreen(page, ocean)).toBe("#440154");
    await page.locator("input").fill("2");
    expect(await colorOnScreen(page, ocean)).toBe("#fde725");
    await page.locator("input").press("ArrowLeft");
    expect(await colorOnScreen(page, ocean)).toBe(figure.colorOf(2));
    expect(await page.locator("output").textContent()).toBe(`<b>: ${HOSTILE}2\ufffd`);
    await page.getByRole("button", { name: "Play" }).click();
    await page.waitForFunction(() => document.querySelector("input").value === "0");
    expect(await page.title()).toBe(HOSTILE);
    expect(await page.evaluate(() => [document.scripts.length, document.querySelector("b"), window.x])).toEqual([
      1,
      null,
      undefined,
    ]);
    expect([errors, requests.length]).toEqual([[], 1]);
  }, 60_000);

  it("arrow keys work at once, picking a frame stops Play, and a phone has room for the controls", async () => {
    const path = join(folder, "keys.html");
    await (await plots.quickplot(series, { scale: 0.5 })).save(path);
    const { page, errors } = await open(pathToFileURL(path).href);
    await page.clock.install();
    const state = async () => [await page.inputValue("input"), await page.textContent("button")];
    for (const [key, frame] of Object.entries({ ArrowRight: "1", ArrowLeft: "0" })) {
      await page.keyboard.press(key);
      expect(await state()).toEqual([frame, "Play"]);
    }
    await page.click("button");
    await page.clock.runFor(400);
    expect((await state())[1]).toBe("Pause");
    await page.locator("input").fill("2");
    await page.clock.runFor(400);
    expect(await state()).toEqual(["2", "Play"]);
    await page.click("button");
    await page.keyboard.press("ArrowLeft");
    const stopped = await state();
    await page.clock.runFor(400);
    expect([await state(), stopped[1]]).toEqual([stopped, "Play"]);

    await page.setViewportSize({ width: 360, height: 700 });
    expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBe(360);
    const heights = await page.$$eval("text", (texts) => texts.map((text) => text.getBoundingClientRect().height));
    expect(Math.min(...heights.filter((height) => height > 0))).toBeGreaterThanOrEqual(9);
    expect(errors).toEqual([]);
  }, 60_000);

  it("a Vite bundle gives an element with coasts and a slider, a PNG and a page", async () => {
    const entry = join(folder, "entry.js");
    const from = (path) => JSON.stringify(fileURLToPath(new URL(path, import.meta.url)));
    writeFileSync(
      entry,
      `import { quickplot } from ${from("../dist/index.js")};
      import { cubeOf, days, latitudes, longitudes } from ${from("./pictures.ts")};
      const cube = cubeOf([days([0, 1]), latitudes(), longitudes()], (day) => day).rename(${JSON.stringify(HOSTILE)});
      window.made = quickplot(cube, { projection: "robinson" }).then(async (figure) => {
        document.body.append(figure.toElement());
        return { ocean: figure.locate(-140, -15), png: [...(await figure.toPng({ frame: 0 }))], html: figure.toHtml() };
      });`,
    );
    const rollupOptions = { input: entry, output: { entryFileNames: "entry.js" } };
    const { output } = await build({
      root: folder,
      configFile: false,
      logLevel: "error",
      build: { write: false, rollupOptions },
    });
    expect(output.flatMap((chunk) => chunk.moduleIds ?? []).filter((id) => /browser-external|resvg/.test(id))).toEqual(
      [],
    );
    const server = createServer((request, response) => {
      const chunk = output.find(({ fileName }) => request.url === `/${fileName}`);
      response.setHeader("content-type", chunk ? "text/javascript" : "text/html");
      response.end(chunk?.code ?? '<!doctype html><script type="module" src="/entry.js"></script>');
    });
    await new Promise((resolve) => server.listen(0, "127.0.0.1", resolve));
    try {
      const { page, errors } = await open(`http://127.0.0.1:${server.address().port}/`);
      const { ocean, png, html } = await page.evaluate(() => window.made);
      expect(decode(Uint8Array.from(png)).width).toBe(1720);
      expect((await page.locator(".coast").getAttribute("d")).length).toBeGreaterThan(10_000);
      await page.locator("input").fill("1");
      expect(await colorOnScreen(page, ocean)).toBe("#fde725");
      expect(await page.locator("figure script").count()).toBe(0);
      // The slider's code is copied into a page as text, which must survive minifying.
      await page.setContent(html);
      await page.locator("input").fill("1");
      expect(await page.locator("output").textContent()).toBe("2000-01-02 00:00");
      expect(errors).toEqual([]);
    } finally {
      server.close();
    }
  }, 120_000);
});
