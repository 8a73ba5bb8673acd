import { join } from "node:path";
import { FormatRegistry, loadCube } from "@cubes/core";
import { netcdf } from "@cubes/netcdf";
import { quickplot } from "@cubes/plot";
import { beforeAll, expect, it } from "vitest";
import { describeWith, scratchFolder } from "../../../tools/testing/index.js";
import { servedSiteOf } from "./browser.js";
import { firefox } from "./firefox.js";
import { BASES, NEEDS, writeFixtures } from "./fixtures.js";
import { factsFrom, placeOnMap } from "./steps.js";

const texts = (page, selector) => page.$$eval(selector, (all) => all.map((element) => element.textContent));
const expectTexts = (page, selector, wanted) =>
  expect.poll(() => texts(page, selector), { timeout: 60_000 }).toEqual(wanted);

describeWith(["firefox-esr", ...NEEDS.filter((need) => need !== "chromium")], "in Firefox", () => {
  const folder = scratchFolder();
  const site = servedSiteOf(new URL("../index.html", import.meta.url));
  const open = firefox();
  beforeAll(() => writeFixtures(folder));

  it("the viewer opens files, steps through slices, reads a value and gives its series", async () => {
    const { page, errors } = await open(`${site.url}/index.html`);
    for (const name of ["jpeg.grib2", "forecast.pp", "deflated.nc"]) {
      await (await page.$("#picker")).uploadFile(join(folder, name), join(folder, "login-page.nc"));
      await expectTexts(page, "dd", factsFrom(BASES[name]));
      expect(await texts(page, "#problems li")).toEqual([expect.stringContaining("login-page.nc")]);
    }
    await page.focus("[aria-label=pressure]");
    await page.keyboard.press("ArrowRight");
    await expectTexts(page, "dd", factsFrom(250));
    await page.mouse.click(...(await page.evaluate(placeOnMap, [1.5 / 8, 6.5 / 8])).map(Math.round));
    await page.waitForSelector("#series[aria-busy=false]");
    expect(await texts(page, "#place")).toEqual(["40°S 155°W"]);
    const table = await page.$eval("#csv", async ({ href }) => (await fetch(href)).text());
    expect(table).toMatch(/T06:00:00,.*,270\r?\n.*T18:00:00,.*,280\r?\n$/);
    await page.mouse.move(...(await page.evaluate(placeOnMap, [6.5 / 8, 0.5 / 8])).map(Math.round));
    await expectTexts(page, "#reading", ["290 K at 10°S 130°W"]);
    expect([errors, await page.$eval("#note", ({ hidden }) => hidden)]).toEqual([[], true]);
  });

  it("a slider page takes the arrow keys at once", async () => {
    const cube = await loadCube(join(folder, "classic.nc"), { registry: new FormatRegistry([netcdf]) });
    const figure = await quickplot(cube.index(null, 0), { coastlines: false, scale: 1 });
    site.files.set("/slider.html", Buffer.from(figure.toHtml()));
    const { page, errors } = await open(`${site.url}/slider.html`);
    await page.keyboard.press("ArrowRight");
    await expectTexts(page, "output", ["2024-02-29 18:00"]);
    expect(errors).toEqual([]);
  });
});
