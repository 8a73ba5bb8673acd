"""The twins, in Iris, of the operations in operations.ts."""
import warnings

import iris
import iris.analysis as analysis
import iris.analysis.calculus
import iris.analysis.cartography
import iris.analysis.maths
import iris.analysis.stats
import iris.coord_categorisation
from iris.cube import CubeList
from iris_snapshot import cube_of, snapshot_of

AGGREGATORS = dict(minimum="MIN", maximum="MAX", standardDeviation="STD_DEV", rootMeanSquare="RMS", longestRun="MAX_RUN")
SCHEMES = dict(linear=analysis.Linear, nearest=analysis.Nearest)


def key_of(key):
    if isinstance(key, int):
        return key
    return slice(*((key or {}).get(name) for name in ("start", "stop", "step")))


def part(cube, dim, key):
    return cube[(slice(None),) * dim + (key_of(key),)]


def statistic(aggregate, over, method, options, *more):
    if "above" in options:
        limit = options["above"]
        options = dict(function=lambda values: values > limit)
    return aggregate(over, getattr(analysis, AGGREGATORS.get(method, method.upper())), *more, **options)


class Operations:
    """Some give nothing, and change the cube in place."""

    def index(cube, keys):
        return cube[tuple(map(key_of, keys))]

    def transpose(cube, order):
        cube.transpose(order)

    def extractValue(cube, name, value):
        return CubeList([cube]).extract_cube(iris.Constraint(**{name: value}))

    def extractRange(cube, name, min, max):
        return Operations.extractValue(cube, name, lambda cell: min <= cell.point <= max)

    def extractDate(cube, part, value):
        return Operations.extractValue(cube, "time", lambda cell: getattr(cell.point, part) == value)

    def intersection(cube, west, east):
        return cube.intersection(longitude=(west, east))

    def guessBounds(cube, name, position):
        cube.coord(name).bounds = None
        cube.coord(name).guess_bounds(position)

    def merge(cube, dims, order):
        slices = [cube]
        for dim in dims:
            slices = [part(own, dim, at) for own in slices for at in range(own.shape[dim])]
        return CubeList(slices[at] for at in order).merge_cube()

    def concatenate(cube, dim, pieces):
        return CubeList(part(cube, dim, piece) for piece in pieces).concatenate_cube()

    def collapse(cube, names, method, options):
        return statistic(cube.collapsed, names, method, options)

    def areaMean(cube):
        weights = analysis.cartography.area_weights(cube)
        return cube.collapsed(["latitude", "longitude"], analysis.MEAN, weights=weights)

    def aggregateBy(cube, method, options):
        return statistic(cube.aggregated_by, "batch", method, options)

    def rollingWindow(cube, name, window, method, options):
        return statistic(cube.rolling_window, name, method, options, window)

    def categorise(cube, category):
        getattr(iris.coord_categorisation, f"add_{category}")(cube, "time", name=category)

    def pearsonr(cube, other, names):
        return analysis.stats.pearsonr(cube, cube_of(other), names)

    def withCube(cube, method, other):
        return getattr(analysis.maths, method)(cube, cube_of(other))

    def withNumber(cube, method, number):
        return getattr(analysis.maths, method)(cube, number)

    def power(cube, exponent):
        return cube**exponent

    def elementwise(cube, method):
        cube.units = "1"
        return getattr(analysis.maths, method)(cube)

    def convertUnits(cube, units):
        cube.convert_units(units)

    def differentiate(cube, name):
        return analysis.calculus.differentiate(cube, name)

    def interpolate(cube, points, scheme, extrapolation):
        return cube.interpolate(list(points.items()), SCHEMES[scheme](extrapolation))

    def regrid(cube, grid, scheme):
        return cube.regrid(cube_of(grid), SCHEMES[scheme]("mask"))

    def regridByArea(cube, grid, mdtol):
        return cube.regrid(cube_of(grid), analysis.AreaWeighted(mdtol))


def outcome_of(case):
    warnings.simplefilter("ignore")
    cube, operate = cube_of(case["input"]), getattr(Operations, case["operation"])
    try:
        result = operate(cube, **case["given"])
        return dict(cube=snapshot_of(cube if result is None else result))
    except Exception as error:
        return dict(error=f"{type(error).__name__}: {error}")
