import { readFileSync } from "node:fs";
import { join } from "node:path";
import { beforeAll, expect, it } from "vitest";
import { describeWith, scratchFolder } from "../../../tools/testing/index.js";
import { siteOf } from "./browser.js";
import { BASES, MARKUP, NEEDS, writeFixtures } from "./fixtures.js";
import { choose, factsFrom, pick, settled, slide, texts } from "./steps.js";

/** Matplotlib's viridis at 0, 0.5 and 1, and the paper, for the north-west, south-west, north-east and south-east. */
const QUARTERS = [
  [68, 1, 84],
  [33, 145, 140],
  [253, 231, 37],
  [255, 255, 255],
];

/** The colours that are shown in each quarter of the map, away from the lines of the graticule. */
async function expectQuarters(page) {
  const colors = await page.locator("#picture").evaluate(async (picture) => {
    await picture.decode();
    const canvas = new OffscreenCanvas(picture.naturalWidth, picture.naturalHeight).getContext("2d");
    canvas.drawImage(picture, 0, 0);
    const markup = new DOMParser().parseFromString(await (await fetch(picture.src)).text(), "image/svg+xml");
    const svg = document.documentElement.appendChild(markup.documentElement);
    const [paper, map] = [svg, svg.querySelector("image")].map((element) => element.getBoundingClientRect());
    svg.remove();
    const at = (x, y) => canvas.getImageData(map.x - paper.x + x * map.width, map.y - paper.y + y * map.height, 1, 1);
    return [at(0.25, 0.25), at(0.25, 0.75), at(0.75, 0.25), at(0.75, 0.75)].map(({ data }) => [...data.slice(0, 3)]);
  });
  const gaps = colors.flatMap((color, i) => color.map((part, j) => Math.abs(part - QUARTERS[i][j])));
  expect(Math.max(...gaps), JSON.stringify(colors)).toBeLessThan(4);
}

/** Runs in the page. While `held` is a list, the worker's answers wait in it. */
function holdAnswers() {
  const listen = Worker.prototype.addEventListener;
  Worker.prototype.addEventListener = function (type, listener) {
    listen.call(this, type, (event) => (window.held ? window.held.push(() => listener(event)) : listener(event)));
  };
}

describeWith(NEEDS, "the example page", () => {
  const folder = scratchFolder();
  const site = siteOf(new URL("../index.html", import.meta.url));
  beforeAll(() => writeFixtures(folder));

  const fileOf = (name) => ({ name, mimeType: "application/octet-stream", buffer: readFileSync(join(folder, name)) });

  it("shows the cube, slices and map of each kind of file", async () => {
    const { page, requests } = await site.open();
    for (const [name, base] of Object.entries(BASES)) {
      await pick(page, fileOf(name));
      expect(await texts(page, "#error:visible"), name).toEqual([]);
      expect(await texts(page, "#cubes label"), name).toEqual(["air_temperature2 × 2 × 8 × 8 · K"]);
      expect(await page.textContent("#summary"), name).toMatch(/^air_temperature \/ \(K\).*latitude: 8; longitude: 8/);
      expect(await texts(page, "output"), name).toEqual([
        "2024-02-29 06:00:00",
        expect.stringMatching(/^(500 hPa|50000 Pa)$/),
      ]);
      expect(await texts(page, "dd"), name).toEqual(factsFrom(base));
      await slide(page, "time", 1);
      expect(await texts(page, "dd"), name).toEqual(factsFrom(base + 10));
      await slide(page, "pressure", 1);
      expect(await texts(page, "output"), name).toEqual([
        "2024-02-29 18:00:00",
        expect.stringMatching(/^(850 hPa|85000 Pa)$/),
      ]);
      expect(await texts(page, "dd"), name).toEqual(factsFrom(base + 60));
      await expectQuarters(page);
    }
    // Coastlines are fetched by the worker, which shows that its requests are among those watched.
    expect(requests.filter((url) => url.includes("/land-"))).not.toEqual([]);
  });

  it("keeps Cubes off the main thread, and fetches codecs only for files that need them", async () => {
    const { page, requests } = await site.open();
    const sources = await page.$$eval("script, link[rel=modulepreload]", (all) =>
      all.map((one) => one.src ?? one.href),
    );
    const scripts = sources.map((url) => site.files.get(new URL(url).pathname));
    expect(Buffer.concat(scripts).length).toBeGreaterThan(0);
    expect(Buffer.concat(scripts).length).toBeLessThan(20_000);
    await pick(page, fileOf("deflated.nc"));
    expect(await texts(page, "dd")).toEqual(factsFrom(200));
    expect(page.workers()).toHaveLength(1);
    expect(requests.filter((url) => /hdf5_hl|grib\d\.generated|jpeg|pdf|Arimo/.test(url))).toEqual([]);
  });

  it("takes dropped files, and redraws in another projection", async () => {
    const { page } = await site.open();
    const dataTransfer = await page.evaluateHandle(
      (bytes) => {
        const transfer = new DataTransfer();
        transfer.items.add(new File([Uint8Array.from(bytes)], "dropped"));
        return transfer;
      },
      Array.from(fileOf("ccsds.grib2").buffer),
    );
    await page.dispatchEvent("#welcome", "drop", { dataTransfer });
    await settled(page);
    expect(await texts(page, "dd")).toEqual(factsFrom(500));
    const svg = () => page.locator("#download").evaluate(async (link) => (await fetch(link.href)).text());
    const before = await svg();
    await page.selectOption("#projection", "robinson");
    await settled(page);
    expect(await texts(page, "#error:visible")).toEqual([]);
    expect(await svg()).not.toBe(before);
  });

  it("shows other calendars, empty fields, series and single values", async () => {
    const { page } = await site.open();
    await pick(page, fileOf("assorted.nc"));
    await choose(page, "rain");
    await slide(page, "time", 1);
    expect(await texts(page, "output")).toEqual(["2000-02-30 00:00:00"]);
    expect(await texts(page, "dd:visible")).toEqual(["missing", "missing", "64 of 64"]);
    await choose(page, "series");
    expect(await texts(page, "dd:visible")).toEqual(["-2.25 m", "1.5 m", "0 of 2"]);
    expect([await page.isVisible("#picture"), await page.isVisible("#controls")]).toEqual([true, false]);
    await choose(page, "single");
    expect(await texts(page, "dd:visible")).toEqual(["0.1 Pa"]);
    expect(await page.isVisible("#picture")).toBe(false);
  });

  it("keeps names from files as text, and finds the map in any order of dimensions", async () => {
    const { page } = await site.open();
    await pick(page, { ...fileOf("assorted.nc"), name: MARKUP });
    await choose(page, "onerror");
    await slide(page, "<b>run</b>", 1);
    expect(await texts(page, "#files, output")).toEqual([MARKUP, MARKUP]);
    expect(await texts(page, "#cubes strong")).toContain(MARKUP);
    expect(await page.textContent("#summary")).toContain(MARKUP);
    expect(await texts(page, "dd")).toEqual(factsFrom(100, ""));
    await expectQuarters(page);
    expect([await page.locator("img:not([id]), b").count(), await page.title()]).toEqual([0, "Cubes viewer"]);
  });

  it("shows errors as text in place of the picture, and recovers", async () => {
    const { page } = await site.open();
    await pick(page, fileOf("spoilt.nc"));
    await slide(page, "time", 1);
    expect(await page.innerText("#error:visible")).toMatch(/spoilt\.nc.*corrupt/);
    expect(await page.isVisible("#result")).toBe(false);
    await slide(page, "time", 0);
    expect([await page.isVisible("#error"), await texts(page, "dd:visible")]).toEqual([false, factsFrom(200)]);

    await pick(page, fileOf("lzf.nc"));
    expect(await page.innerText("#error:visible")).toMatch(/lzf\.nc.*filter lzf.*a browser cannot load/);

    const { buffer, mimeType } = fileOf("classic.nc");
    for (const [content, cause] of [
      [Buffer.from("Not weather at all"), /format/],
      [Buffer.alloc(0), /empty/],
      [buffer.subarray(0, 100), /truncated|cut short/],
    ]) {
      await pick(page, { name: MARKUP, mimeType, buffer: content });
      expect(await page.innerText("#error:visible")).toContain(MARKUP);
      expect(await page.innerText("#error")).toMatch(cause);
      expect([await page.isVisible("#viewer"), await page.locator("#error *").count()]).toEqual([false, 0]);
    }
    await pick(page, fileOf("classic.nc"));
    expect([await page.isVisible("#error"), await texts(page, "dd:visible")]).toEqual([false, factsFrom(100)]);
  });

  it("never lets a late answer replace a newer one", async () => {
    const { page } = await site.open({ before: holdAnswers });
    const hold = async (act) => {
      await page.evaluate("window.held = []");
      await act();
      await page.waitForFunction("window.held.length === 1");
      await page.evaluate("[window.late] = window.held; window.held = undefined");
    };
    const move = (position) => page.getByRole("slider", { name: "time" }).fill(String(position));

    await pick(page, fileOf("classic.nc"));
    await hold(() => move(1));
    await slide(page, "pressure", 1);
    await page.evaluate("window.late()");
    expect(await texts(page, "dd")).toEqual(factsFrom(160));

    // Nor may it pass for the answer to a question that is still open.
    await hold(() => move(0));
    await page.evaluate("window.earlier = window.late");
    await hold(() => page.getByRole("slider", { name: "pressure" }).fill("0"));
    await page.evaluate("window.earlier()");
    expect(await page.textContent("#status")).toBe("Drawing…");
    await page.evaluate("window.late()");
    expect(await texts(page, "dd")).toEqual(factsFrom(100));

    await hold(() => move(1));
    await pick(page, fileOf("deflated.nc"));
    await page.evaluate("window.late()");
    expect(await texts(page, "dd")).toEqual(factsFrom(200));
  });
});
