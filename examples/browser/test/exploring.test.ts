import { mkdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { beforeAll, expect, it } from "vitest";
import { describeWith, python, run, scratchFolder } from "../../../tools/testing/index.js";
import { siteOf } from "./browser.js";
import { NEEDS, writeFixtures } from "./fixtures.js";
import { choose, factsFrom, pick, placeOnMap, settled, slide, texts } from "./steps.js";

// More chunks than Chromium lists at once, in a store without consolidated metadata. And a rotated grid.
const MORE_FIXTURES = `
import os, numpy as np, pyproj, xarray as xr
os.chdir(input)
xr.open_dataset("classic.nc").to_zarr("ta [1].zarr", consolidated=False,
    encoding={"ta": {"chunks": (1, 1, 1, 2), "_FillValue": -999}})
pole = dict(grid_mapping_name="rotated_latitude_longitude", grid_north_pole_latitude=37.5, grid_north_pole_longitude=177.5)
axis = lambda name: (name, [-5.0, 0, 5], {"standard_name": name, "units": "degrees"})
names = ("grid_latitude", "grid_longitude")
xr.Dataset({"n": (names, np.arange(9.0).reshape(3, 3), {"grid_mapping": "pole"}), "pole": ((), 0, pole)},
    {name: axis(name) for name in names}).to_netcdf("rotated.nc")
crs = pyproj.CRS.from_cf(pole)
print(json.dumps(pyproj.Transformer.from_crs(crs, crs.source_crs, always_xy=True).transform(-5, 5)))`;

const svgOf = (page) => page.locator("#picture").evaluate(async ({ src }) => (await fetch(src)).text());
const rangeOf = (page) => Promise.all(["#least", "#greatest"].map((box) => page.inputValue(box)));
const expectText = (page, selector, text) =>
  expect.poll(() => page.innerText(selector), { timeout: 60_000 }).toBe(text);
const pointTo = async (page, ...fractions) => page.mouse.move(...(await page.evaluate(placeOnMap, fractions)));

async function download(page, selector) {
  const [file] = await Promise.all([page.waitForEvent("download"), page.click(selector)]);
  return { name: file.suggestedFilename(), path: await file.path() };
}

/** The colour that the picture has at these fractions of the map. */
async function colorOnMap(page, ...fractions) {
  return page.evaluate(
    ([x, y]) => {
      const picture = document.querySelector("#picture");
      const box = picture.getBoundingClientRect();
      const canvas = new OffscreenCanvas(box.width, box.height).getContext("2d");
      canvas.drawImage(picture, 0, 0, box.width, box.height);
      return [...canvas.getImageData(x - box.x, y - box.y, 1, 1).data.slice(0, 3)];
    },
    await page.evaluate(placeOnMap, fractions),
  );
}

describeWith([...NEEDS, "python:xarray", "python:zarr", "python:pyproj", "pdftotext"], "exploring files", () => {
  const folder = scratchFolder();
  const site = siteOf(new URL("../index.html", import.meta.url));
  let trueCorner: number[];
  beforeAll(async () => {
    await writeFixtures(folder);
    trueCorner = python(MORE_FIXTURES, folder);
  });
  const open = (page, ...names) => pick(page, ...names.map((name) => join(folder, name)));

  /** As the system does it, since a script cannot put a folder in a DataTransfer. */
  async function drop(page, name) {
    const session = await page.context().newCDPSession(page);
    const data = { items: [], files: [join(folder, name)], dragOperationsMask: 1 };
    await page.locator("#viewer").evaluate((viewer) => viewer.removeAttribute("aria-busy"));
    for (const type of ["dragEnter", "dragOver", "drop"]) {
      await session.send("Input.dispatchDragEvent", { type, x: 300, y: 300, data });
    }
    await settled(page);
  }

  it("tells apart cubes of one name, and says why they are not one", async () => {
    const { page } = await site.open();
    await open(page, "runs/a.nc", "runs/deeper/b.nc");
    expect(await texts(page, ".distinction")).toEqual(["a.nc", "b.nc"]);
    await page.click("#apart summary");
    expect(await page.innerText("#apart")).toMatch(/a\.nc.*b\.nc.*\n.*"experiment": "control" versus "warm"/);
    await open(page, "runs/a.nc", "twin.nc");
    expect(await texts(page, ".distinction")).toEqual(["a.nc", "twin.nc"]);
    expect(await page.innerText("#apart")).toContain("duplicates");
    await open(page, "levels.grib2");
    expect((await texts(page, ".distinction")).sort().join("|")).toMatch(/tropopause\|height 80 m\|pressure 50000 Pa$/);
    await open(page, "classic.nc");
    expect([await texts(page, ".distinction"), await page.isVisible("#apart")]).toEqual([[], false]);
  });

  it("opens the good files, and lists the bad one", async () => {
    const { page } = await site.open();
    await open(page, "login-page.nc", "classic.nc");
    expect([await page.isVisible("#error"), await texts(page, "dd")]).toEqual([false, factsFrom(100)]);
    expect(await texts(page, "#problems li:visible")).toEqual([expect.stringMatching(/login-page\.nc.*HTML page/)]);
  });

  it("opens a folder's files at any depth, and a Zarr store, dropped or picked", async () => {
    const { page } = await site.open();
    await drop(page, "runs");
    expect(await texts(page, "#files, .distinction")).toEqual(["runs", "runs/a.nc", "runs/deeper/b.nc"]);
    expect(await page.isVisible("#problems")).toBe(false);
    await drop(page, "ta [1].zarr");
    await slide(page, "time", 1);
    expect([await page.isVisible("#error"), await texts(page, "dd")]).toEqual([false, factsFrom(110)]);
    mkdirSync(join(folder, "empty"));
    await drop(page, "empty");
    expect(await page.innerText("#error")).toContain("The folder is empty");
    await page.setInputFiles("#folder-picker", join(folder, "ta [1].zarr"));
    await expect.poll(() => texts(page, "dd:visible"), { timeout: 60_000 }).toEqual(factsFrom(100));
  });

  it("draws without coasts when offline, says plainly what it cannot do, and recovers", async () => {
    const { page } = await site.open();
    await open(page, "login-page.nc");
    await page.context().setOffline(true);
    await open(page, "classic.nc");
    expect([await page.isVisible("#picture"), await texts(page, "dd")]).toEqual([true, factsFrom(100)]);
    expect(await page.innerText("#note:visible")).toContain("coastlines could not be downloaded");
    await open(page, "scale-offset.nc");
    expect(await page.innerText("#error:visible")).toMatch(/could not be downloaded\. Check your connection/);
    expect(await page.innerText("#error")).not.toMatch(/module|fetch|\.js/);
    await page.context().setOffline(false);
    await open(page, "scale-offset.nc");
    expect([await page.isVisible("#note"), await texts(page, "dd:visible")]).toEqual([false, factsFrom(300)]);
  });

  it("keeps the time and level from cube to cube, and names saved pictures by them", async () => {
    const { page } = await site.open();
    await open(page, "two-cubes.nc");
    await choose(page, "air_temperature");
    await slide(page, "time", 1);
    await slide(page, "pressure", 1);
    await choose(page, /^z/);
    expect(await texts(page, "output")).toEqual(["2024-02-29 18:00:00", "850 hPa"]);
    expect(await texts(page, "dd")).toEqual(["0", "63", "0 of 64"]);
    await slide(page, "time", 2);
    await choose(page, "air_temperature");
    expect(await texts(page, "dd")).toEqual(factsFrom(160));

    expect((await download(page, "#download")).name).toBe("air_temperature_2024-02-29_180000_850_hPa.svg");
    const pdf = await download(page, "#pdf");
    expect(pdf.name).toBe("air_temperature_2024-02-29_180000_850_hPa.pdf");
    expect(run("pdftotext", [pdf.path, "-"])).toMatch(/2024-02-29 18:00.*850 hPa/);
  });

  it("holds the colour range across slices", async () => {
    const { page } = await site.open();
    const gapTo = async (wanted) =>
      Math.max(...(await colorOnMap(page, 0.2, 0.2)).map((v, i) => Math.abs(v - wanted[i])));
    await open(page, "classic.nc");
    await page.check("#hold");
    await slide(page, "time", 1);
    // 110 K is a quarter of the way from 100 to 140, where Matplotlib's viridis is #3b528b.
    expect(await rangeOf(page)).toEqual(["100", "140"]);
    expect(await gapTo([59, 82, 139])).toBeLessThan(4);
    await page.fill("#greatest", "120");
    await page.press("#greatest", "Tab");
    await settled(page);
    expect(await gapTo([33, 145, 140])).toBeLessThan(4);
    await page.uncheck("#hold");
    await settled(page);
    expect(await rangeOf(page)).toEqual(["110", "150"]);
    expect(await gapTo([68, 1, 84])).toBeLessThan(4);
  });

  it("reads the value under the pointer, with its true position", async () => {
    const { page } = await site.open();
    await open(page, "classic.nc");
    await pointTo(page, 1.5 / 8, 6.5 / 8);
    await expectText(page, "#reading", "120 K at 40°S 155°W");
    await pointTo(page, 7.5 / 8, 7.5 / 8);
    await expectText(page, "#reading", "missing at 45°S 125°W");
    await pointTo(page, 4.1 / 8, 3.9 / 8);
    await expectText(page, "#reading", "140 K at 25°S 140°W");
    await page.getByRole("slider", { name: "time" }).evaluate((slider) => slider.focus({ preventScroll: true }));
    await page.keyboard.press("ArrowRight");
    await expectText(page, "#reading", "150 K at 25°S 140°W");
    await page.mouse.move(0, 0);
    await expectText(page, "#reading", "");

    await open(page, "rotated.nc");
    await pointTo(page, 0.2, 0.2);
    const [longitude, latitude] = trueCorner.map((angle) => Number(Math.abs(angle).toFixed(3)));
    await expectText(page, "#reading", `6 at ${latitude}°N ${longitude}°W`);

    // Longitude is this cube's first dimension.
    await open(page, "assorted.nc");
    await choose(page, "onerror");
    await pointTo(page, 1.5 / 8, 6.5 / 8);
    await expectText(page, "#reading", "20 at 40°S 155°W");
    await choose(page, "series");
    const { x, y, width, height } = await page.locator("#picture").boundingBox();
    await page.mouse.move(x + 0.8 * width, y + 0.5 * height);
    await expectText(page, "#reading", "-2.25 m at time 2000-02-30 00:00:00");
  });

  it("shows a clicked point's series, and saves it as CSV", async () => {
    const { page } = await site.open();
    async function saved(...columns) {
      await page.waitForSelector("#series[aria-busy=false]");
      const { name, path } = await download(page, "#csv");
      const [header, ...rows] = readFileSync(path, "utf8")
        .trim()
        .split(/\r?\n/)
        .map((line) => line.split(","));
      return [name, ...columns.map((column) => rows.map((row) => row[header.indexOf(column)]))];
    }
    await open(page, "classic.nc");
    await page.mouse.click(...(await page.evaluate(placeOnMap, [1.5 / 8, 6.5 / 8])));
    expect(await saved("time", "air_temperature (K)", "latitude (degrees)")).toEqual([
      "air_temperature_40S_155W_500_hPa.csv",
      ["2024-02-29T06:00:00", "2024-02-29T18:00:00"],
      ["120", "130"],
      ["-40", "-40"],
    ]);
    expect([await page.innerText("#place"), await page.isVisible("#series-picture")]).toEqual(["40°S 155°W", true]);
    await slide(page, "pressure", 1);
    expect((await saved("air_temperature (K)"))[1]).toEqual(["170", "180"]);
    await page.selectOption("#along", { label: "pressure" });
    expect((await saved("pressure (hPa)", "air_temperature (K)")).slice(1)).toEqual([
      ["500", "850"],
      ["120", "170"],
    ]);
    await page.click("#close");
    expect([await page.isVisible("#series"), await page.isVisible("#marker")]).toEqual([false, false]);
  });

  it("fits a phone, with legible labels, and reads a value at a tap", async () => {
    const { page } = await site.open({
      device: { viewport: { width: 360, height: 740 }, isMobile: true, hasTouch: true },
    });
    const long = { name: `${"a-long-name-".repeat(9)}.nc`, mimeType: "application/x-netcdf" };
    await pick(page, { ...long, buffer: readFileSync(join(folder, "classic.nc")) });
    await page.touchscreen.tap(...(await page.evaluate(placeOnMap, [1.5 / 8, 6.5 / 8])));
    await page.waitForSelector("#series[aria-busy=false]");
    await expectText(page, "#reading", "120 K at 40°S 155°W");
    const edges = await page.$$eval(".button, a, button, input, select, img", (all) =>
      all.map((element) => element.getBoundingClientRect().right),
    );
    expect(Math.max(...edges)).toBeLessThanOrEqual(360);
    const zoom = await page.locator("#picture").evaluate(({ width, naturalWidth }) => width / naturalWidth);
    const sizes = [...(await svgOf(page)).matchAll(/font-size="([\d.]+)"/g)].map(([, size]) => size * zoom);
    expect(Math.min(...sizes)).toBeGreaterThanOrEqual(10);
  });
});
