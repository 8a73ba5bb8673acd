import { interpolate, prepareRegridder, trajectory } from "@cubes/analysis";
import { Cube, DimCoord, ellipsoidOf } from "@cubes/core";
import { broadcast, ndarray } from "@cubes/lazy";

function gridOf(axes, source) {
  const coords = Object.entries(axes).map(([name, [start, step, count]]) => {
    const coordSystem = source.findCoord(name)?.coordSystem ?? ellipsoidOf(source.coordSystem);
    const points = Array.from({ length: count }, (_, i) => start + i * step);
    const circular = name.endsWith("longitude") && Math.abs(Math.abs(step * count) - 360) < 1e-9;
    return new DimCoord({ standardName: name, units: "degrees", points, circular, coordSystem }).guessBounds();
  });
  const shape = coords.map((coord) => coord.shape[0]);
  return new Cube({ data: broadcast(ndarray(0), shape), dimCoords: coords.map((coord, dim) => [coord, dim]) });
}

export const steps = {
  interpolate: async (cube, { scheme, points }) => interpolate(await cube.computeCoords(), points, { scheme }),
  trajectory: async (cube, { scheme, points }) => trajectory(await cube.computeCoords(), points, { scheme }),
  async regrid(cube, { scheme, mdtol, other, grid }, { cubeOf }) {
    const target = other ? await cubeOf(other) : gridOf(grid, cube);
    return (await prepareRegridder(cube, target, { scheme, mdtol }))(cube);
  },
};
