import { existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { beforeAll, expect, it } from "vitest";
import { describeWith, python, run, scratchFolder } from "../../../tools/testing/index.js";
import { cubesIn, writeSeries } from "./command.js";

describeWith(["python:netCDF4"], "cubes plot", () => {
  const folder = scratchFolder();
  const cubes = cubesIn(folder);
  const read = (name) => readFileSync(join(folder, name), "utf8");
  beforeAll(() =>
    writeSeries(
      { path: join(folder, "a.nc"), days: [1, 2, 3], offset: 280 },
      { path: join(folder, "b.nc"), days: [1, 2, 3], offset: 290, attributes: { experiment: "b" } },
    ),
  );

  it("says that braces do not split a picture", () => {
    const made = cubes("plot a.nc --index time=0 -o map_{year}.svg");
    expect(made).toMatchObject({ status: 0, stderr: expect.stringContaining("a picture is one file") });
  });

  it("draws the chosen time as a map", () => {
    expect(cubes("plot a.nc --index time=-1 --extent -20,40,30,70 --levels 280,283,290 -o map.svg").status).toBe(0);
    for (const label of ["2000-01-04 00:00", "Air temperature (K)", "20°W", ">283<", "coast"])
      expect(read("map.svg")).toContain(label);
    expect(cubes("plot a.nc --stamps time --width 600 --scale 1 -o map.png").status).toBe(0);
    expect(readFileSync(join(folder, "map.png")).readUInt32BE(16)).toBe(600);
  });

  it("adds layers and styles", () => {
    const map = "--contours air_temperature --contour-levels 283, --borders --text 10,50,Low --y-line 20";
    expect(cubes(`plot a.nc --index time=-1 ${map} --color-label Warmth -o layers.svg`).stderr).toBe("");
    for (const mark of ['class="border"', 'class="reference"', ">Low<", ">Warmth<", "Contours: Air temperature"])
      expect(read("layers.svg")).toContain(mark);
    const series = "--index latitude=0 --index longitude=0:3 --band longitude --x-line 2000-01-03";
    expect(cubes(`plot a.nc ${series} --color rgb(1,2,3) --dash dotted -o band.svg`).stderr).toBe("");
    expect(read("band.svg")).toMatch(/class="band".*stroke="rgb\(1,2,3\)"[^>]*dasharray.*class="reference"/);
    expect(cubes(`plot a.nc ${series} --colormap magma -o no.svg`).stderr).toMatch(/colormap/);
    expect(cubes("plot a.nc --index time=0 --significance 0.1 -o no.svg").stderr).toMatch(/needs --stipple/);
  });

  it("makes a page of every time", () => {
    expect(cubes("plot a.nc --no-coastlines -o page.html").status).toBe(0);
    expect(read("page.html").match(/<image/g)).toHaveLength(3);
    expect(read("page.html")).not.toContain("coast");
  });

  it("says how to choose among times, and among cubes", () => {
    const times = cubes("plot a.nc -o no.png");
    expect(times.status).toBe(2);
    expect(times.stderr).toMatch(/has time \(3\).*--index time=0.*--stamps time.*--sequence time/s);
    expect(cubes("plot a.nc b.nc -o no.png").stderr).toMatch(
      /--cube NUMBER.*\n {2}0: air_temperature.*\n {2}1: air_temperature/,
    );
    expect(existsSync(join(folder, "no.png"))).toBe(false);
  });

  it("draws several cubes together", () => {
    expect(cubes("plot a.nc b.nc --kind line --index latitude=0 --index longitude=0 -o lines.svg").status).toBe(0);
    expect(read("lines.svg")).toContain("Air temperature (2)");
    expect(cubes("plot a.nc b.nc --kind quantile -o pair.svg").status).toBe(0);
    expect(read("pair.svg")).toContain("Quantiles");
  });

  it("has a logarithmic colour bar", () => {
    expect(cubes("plot a.nc --index time=0 --color-log --range 1,1000 --no-coastlines -o log.svg").status).toBe(0);
    for (const label of [">1<", ">10<", ">100<", ">1000<"]) expect(read("log.svg")).toContain(label);
  });

  it("pairs cubes by their names, or by --with", () => {
    python(
      `import netCDF4
for path, fields in input.items():
    with netCDF4.Dataset(path, "w") as ds:
        for name, units in [("latitude", "degrees_north"), ("longitude", "degrees_east")]:
            ds.createDimension(name, 3)
            (v := ds.createVariable(name, "f8", name)).setncatts({"standard_name": name, "units": units})
            v[:] = [-10, 0, 10]
        for name, value in fields.items():
            (v := ds.createVariable(name, "f4", ("latitude", "longitude"))).setncatts({"standard_name": name, "units": "m s-1"})
            v[:] = value`,
      {
        [join(folder, "two.nc")]: { northward_wind: 0, eastward_wind: 10 },
        [join(folder, "three.nc")]: { northward_wind: 10, wind_speed: 10, eastward_wind: 0 },
      },
    );
    const heading = (flags) => {
      expect(cubes(`plot ${flags} --kind quiver --no-coastlines -o wind.svg`)).toMatchObject({ status: 0, stderr: "" });
      const [, path] = /<path d="([^"]*)"[^>]*class="arrows"/.exec(read("wind.svg"));
      const [x0, y0, x1, y1] = path.match(/-?[\d.]+/g).map(Number);
      return (Math.atan2(x1 - x0, y0 - y1) * 180) / Math.PI;
    };
    expect(heading("two.nc")).toBeCloseTo(90, 0);
    expect(heading("three.nc --name eastward_wind --with northward_wind")).toBeCloseTo(0, 0);
    expect(cubes("plot three.nc --kind quiver -o no.svg").stderr).toContain("choose them with --name and --with");
    expect(cubes("plot three.nc --kind scatter --name wind_speed --with eastward_wind -o xy.svg").status).toBe(0);
    expect(read("xy.svg")).toContain("Eastward wind against wind speed");
  });

  it.each([
    ["--with tas -o no.png", "--with needs --kind"],
    ["-o no.eps", "must end in .png"],
    ["-o no.pdf", "--sequence time"],
    ["--font a.ttf -o no.png", "--font is for a .pdf"],
    ["--font absent.ttf -o no.pdf", "absent.ttf"],
    ["--index time=0 --width 5mm -o no.pdf", "53mm"],
    ["--sequence time -o no.png", "must be .html"],
    ["--index time -o no.png", "such as time=0"],
    ["--kind histogram --projection robinson -o no.png", "does not take --projection"],
  ])("refuses %s", (flags, message) => {
    expect(cubes(`plot a.nc ${flags}`)).toMatchObject({ status: 2, stderr: expect.stringContaining(message) });
  });
});

describeWith(["python:netCDF4", "pdfinfo"], "cubes plot to a PDF", () => {
  const folder = scratchFolder();
  const cubes = cubesIn(folder);

  it("has a size on paper, a page for each frame, and a font for other scripts", () => {
    writeSeries({ path: join(folder, "a.nc"), days: [1, 2, 3], offset: 280 });
    const font = "--title ამინდი --font /usr/share/fonts/truetype/dejavu/DejaVuSans.ttf";
    const made = cubes(`plot a.nc --sequence time --width 127mm --height 4in --no-coastlines ${font} -o a.pdf`);
    expect(made).toMatchObject({ status: 0, stderr: "" });
    expect(run("pdfinfo", [join(folder, "a.pdf")])).toMatch(/Pages: +3\n.*Page size: +360 x 288 pts/s);
    expect(run("pdftotext", ["-f", "3", join(folder, "a.pdf"), "-"])).toMatch(/ამინდი.*2000-01-04/s);
  });
});
