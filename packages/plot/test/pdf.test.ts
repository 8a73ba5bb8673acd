import { existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import * as plots from "@cubes/plot";
import { decode } from "fast-png";
import { expect, it } from "vitest";
import { describeWith, run, scratchFolder } from "../../../tools/testing/index.js";
import { bare, cubeOf, days, latitudes, longitudes, WHITE } from "./pictures.js";

const series = cubeOf([days([0, 1, 2]), latitudes(), longitudes()], (day, lat) => (lat < -60 ? Number.NaN : day));
const waves = cubeOf([latitudes(), longitudes()], (lat, lon) => lat + 40 * Math.sin(lon / 57.3));

/** How dark each square of 8 by 8 pixels is, which hides how two renderers smooth their edges. */
function tiles({ data, width, height, channels }) {
  const [columns, rows] = [width >> 3, height >> 3];
  const sums = new Float64Array(columns * rows);
  for (let y = 0; y < 8 * rows; y++) {
    for (let x = 0; x < 8 * columns; x++) sums[(y >> 3) * columns + (x >> 3)] += data[(y * width + x) * channels + 1];
  }
  return sums.map((sum) => sum / 64);
}

function layeredPanels() {
  const { layers, plot } = plots;
  const wind = (name) => waves.rename(name).with({ units: "knots" });
  const chance = cubeOf([latitudes(), longitudes()], (lat) => Math.abs(lat) / 400, { units: "1" });
  const [low, high] = [waves.index(0), waves.index(3)];
  const map = [
    layers.stippling(chance, { significance: 0.05 }),
    layers.barbs(wind("eastward_wind"), wind("northward_wind")),
  ];
  const graph = [
    layers.band(low, high, { color: "hsl(20, 90%, 40%)", opacity: 0.5 }),
    layers.line(low, { color: "#00808080", lineWidth: 6, dash: "dotted", marker: "diamond" }),
  ];
  const parts = [plot([layers.shading(waves), ...map]), plot(graph, { yRange: [-90, 20] })];
  return plots.panels(parts, { width: 960, height: 400 });
}

describeWith(["pdftoppm"], "PDF", () => {
  const path = join(scratchFolder(), "figure.pdf");
  const textOf = () => run("pdftotext", ["-raw", path, "-"]);
  const rowsOf = (tool, ...flags) =>
    run(tool, [...flags, path])
      .trim()
      .split("\n")
      .slice(2);
  const render = (dpi, page = 1) =>
    decode(run("pdftoppm", ["-png", "-r", `${dpi}`, "-f", `${page}`, "-singlefile", path], { encoding: "buffer" }));

  function colorAt({ data, width, channels }, [x, y]) {
    const at = (Math.floor(y) * width + Math.floor(x)) * channels;
    return `#${Buffer.from(data.subarray(at, at + 3)).toString("hex")}`;
  }

  it("has a page for each frame, with each colour in its place", async () => {
    const figure = await plots.quickplot(series, bare);
    await figure.save(path);
    expect(run("pdfinfo", [path])).toMatch(/Pages: +3/);
    const colors = [1, 3].map((page) => colorAt(render(96, page), figure.locate(-140, -15)));
    expect(colors).toEqual(["#440154", "#fde725"]);
    expect(colorAt(render(96), figure.locate(0, -75))).toBe(WHITE);
    await figure.save(path, { frame: 2 });
    expect(run("pdfinfo", [path])).toMatch(/Pages: +1/);
    expect(textOf()).toContain("2000-01-03");
    await expect(figure.toPdf({ frame: 3 })).rejects.toThrow("from 0 to 2");
  });

  it("looks like the PNG", async () => {
    const size = { width: 640, height: 440 };
    for (const figure of [
      await plots.contourf(waves, { ...size, contours: waves, projection: "robinson", coastlines: "110m" }),
      await plots.quiver(waves.rename("eastward_wind"), waves.rename("northward_wind"), size),
      await plots.line([waves.index(0), waves.index(3)], size),
      await plots.histogram(waves, size),
      await plots.scatter(waves, waves, size),
      await layeredPanels(),
    ]) {
      await figure.save(path);
      const [ours, theirs] = [tiles(render(192)), tiles(decode(await figure.toPng()))];
      expect(ours.length).toBe(theirs.length);
      expect(ours.filter((tile, i) => Math.abs(tile - theirs[i]) > 48).length).toBeLessThan(5);
    }
  });

  it("has lines as vectors, and only embedded fonts", async () => {
    await (await plots.contour(waves, { coastlines: "110m" })).save(path);
    expect(rowsOf("pdfimages", "-list")).toEqual([]);
    expect(rowsOf("pdffonts")).toEqual([expect.stringMatching(/\+Arimo\S* +CID TrueType +Identity-H +yes yes yes/)]);
  });

  it("has the size on paper that was asked for", async () => {
    const figure = await plots.line(waves.index(0), { width: "89mm", height: "3in" });
    await figure.save(path);
    const [, width, height] = /Page size: +([\d.]+) x ([\d.]+)/.exec(run("pdfinfo", [path]));
    expect((width / 72) * 25.4).toBeCloseTo(89, 2);
    expect([Number(height), figure.width, figure.height]).toEqual([216, 336, 288]);
    for (const wrong of ["10mm", "180", "180 miles"]) {
      await expect(plots.line(waves.index(0), { width: wrong })).rejects.toThrow(/width must be.*mm/);
    }
  });

  it("keeps users' text as text", async () => {
    const title = `</text><a href="x"> fill="red" ) Tj \\ &amp; $& Ωж 10⁻⁵ m²`;
    await (await plots.line(waves.index(0), { title, xLabel: "a\u0000b" })).save(path);
    expect(textOf()).toContain(title);
    expect(run("pdfinfo", [path])).toContain(title);
    expect(readFileSync(path, "latin1")).not.toMatch(/\/(URI|Annot)\b/);
  });

  it("refuses letters that its font lacks, and takes another font for them", async () => {
    const figure = await plots.line(waves.index(0), { title: "ამინდი" });
    await expect(figure.save(`${path}.pdf`)).rejects.toThrow('lacks "ამინდ"');
    expect(existsSync(`${path}.pdf`)).toBe(false);
    await expect(figure.toPdf({ font: new Uint8Array(40) })).rejects.toThrow("TrueType or OpenType");
    await figure.save(path, { font: readFileSync("/usr/share/fonts/truetype/dejavu/DejaVuSans.ttf") });
    expect(textOf()).toContain("ამინდი");
    expect(rowsOf("pdffonts")).toHaveLength(2);
  });
});
