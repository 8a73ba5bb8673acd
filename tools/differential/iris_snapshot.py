"""Iris's cubes to and from the JSON of snapshot.ts."""
import cf_units
import iris.coord_systems
import iris.coords
import iris.cube
import numpy as np

EARTH = iris.coord_systems.GeogCS(6371229)
NOT_FINITE = {"nan": "NaN", "inf": "Infinity", "-inf": "-Infinity"}


def array_of(snapshot):
    values, dtype = snapshot["values"], snapshot["dtype"]
    array = np.array([1 if value is None else value for value in values], str if dtype == "string" else dtype)
    if None in values:
        array = np.ma.array(array, mask=[value is None for value in values])
    return array.reshape(snapshot["shape"])


def cube_of(snapshot):
    cube = iris.cube.Cube(array_of(snapshot["data"]), snapshot["name"], units=snapshot["units"])
    for own in snapshot["coords"]:
        options = dict(
            points=array_of(own["points"]),
            bounds=own["bounds"] and array_of(own["bounds"]),
            units=cf_units.Unit(own["units"], own["calendar"]),
            coord_system=EARTH if own["name"].endswith("itude") else None,
        )
        if own["describesDim"]:
            coord, add = iris.coords.DimCoord(**options, circular=own["circular"]), cube.add_dim_coord
        else:
            coord, add = iris.coords.AuxCoord(**options), cube.add_aux_coord
        coord.rename(own["name"])
        add(coord, own["dims"])
    return cube


def array_snapshot(array):
    array = np.ma.asarray(array)
    is_text = array.dtype.kind in "US"
    values = array.ravel().tolist()
    if not is_text:
        values = [None if value is None else NOT_FINITE.get(str(value), float(value)) for value in values]
    return dict(shape=array.shape, dtype="string" if is_text else array.dtype.name, values=values)


def snapshot_of(cube):
    coords = [
        dict(
            name=coord.name(),
            units=str(coord.units),
            calendar=coord.units.calendar,
            dims=[int(dim) for dim in cube.coord_dims(coord)],
            describesDim=any(coord is own for own in cube.dim_coords),
            circular=bool(getattr(coord, "circular", False)),
            points=array_snapshot(coord.points),
            bounds=array_snapshot(coord.bounds) if coord.has_bounds() else None,
        )
        for coord in cube.coords()
    ]
    methods = " ".join(str(method) for method in cube.cell_methods)
    return dict(name=cube.name(), units=str(cube.units), cellMethods=methods, data=array_snapshot(cube.data), coords=coords)
