import { pathToFileURL } from "node:url";
import { chromium } from "playwright-core";
import { expect, it, onTestFinished } from "vitest";
import { describeWith, run as runCommand } from "../../../tools/testing/index.js";
import { cubeOf, get, hours, latitudes, longitudes, runner } from "./helpers.js";

const run = runner();

describeWith(["chromium"], "the index page in a browser", () => {
  it("shows its pictures, has a working slider, and runs nobody's script", async () => {
    const title = "</title><script>document.title = 'ran'</script>";
    const field = cubeOf([hours(0, 6), latitudes(50, 54), longitudes(-4, 0)], (t, y, x) => t + y + x).rename(title);
    const steps = [
      get("field"),
      { operator: "plot.spatial_pcolormesh_plot" },
      { operator: "collapse.collapse", coordinate: ["latitude", "longitude"], method: "MEAN" },
      { operator: "plot.plot_line_series", filename: '"é #?%<' },
    ];
    const { index } = await run(JSON.stringify({ title, description: title, steps }), { cubes: { field } });

    const browser = await chromium.launch({
      executablePath: runCommand("sh", ["-c", "command -v chromium"]).trim(),
      args: ["--disable-background-networking", "--disable-component-update"],
    });
    onTestFinished(() => browser.close());
    const page = await browser.newPage();
    await page.goto(pathToFileURL(index).href);
    expect([await page.title(), await page.textContent("h1")]).toEqual([title, title]);
    expect(await page.locator("img").evaluate((image) => image.naturalWidth)).toBeGreaterThan(0);
    const sequence = page.frameLocator("iframe");
    await sequence.locator("input").fill("1");
    expect(await sequence.locator("output").textContent()).toContain("06:00");
    expect(await sequence.locator("html").evaluate((root) => root.scrollHeight - root.clientHeight)).toBe(0);
  }, 120_000);
});
