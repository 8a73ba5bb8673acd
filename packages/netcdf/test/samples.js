// Python that makes files with the features of NetCDF-4 that netcdf-c writes.

/** Defines `everything(path)`. */
export const everything = `
import netCDF4, numpy as np
rng = np.random.default_rng(1)
def everything(path):
    with netCDF4.Dataset(path, "w") as ds:
        ds.title = "température"; ds.empty = ""; ds.long = "x" * 70000; ds.big = np.arange(20000.)
        ds.setncattr_string("texts", ["a", "", "ü"]); ds.setncattr("__proto__", np.int16(3))
        for name, length in dict(time=None, y=7, x=5, bare=3, other=None, name=4, size=6).items(): ds.createDimension(name, length)
        ds.createVariable("x", "f4", "x")[:] = np.arange(5)
        ds.createVariable("time", "f8", "time")[:] = np.arange(9)
        for code in "i1 u1 i2 u2 i4 u4 i8 u8 f4 f8".split():
            v = ds.createVariable(code, code, ("time", "y", "x"), zlib=True, chunksizes=(2, 3, 4))
            v[:] = rng.integers(0, 120, (9, 7, 5)); v.own = np.array([1, 2], code)
        ds.createVariable("swapped", ">i4", ("y", "x"), endian="big")[:] = rng.integers(-1e9, 1e9, (7, 5))
        ds.createVariable("summed", ">f8", ("y", "x"), endian="big", fletcher32=True, zlib=True)[:] = rng.random((7, 5))
        ds.createVariable("short", "f4", ("time", "x"), fill_value=-5)[:4] = 1
        ds.createVariable("holes", "i2", ("y", "x"), chunksizes=(2, 2))[2:4, 1] = 8
        ds.createVariable("unwritten", "u8", ("y", "bare"))
        ds.createVariable("late", "i4", ("x", "other"), chunksizes=(2, 3))[:, :8] = rng.integers(0, 99, (5, 8))
        ds.createVariable("scalar", "f8")[...] = 2.5
        ds.createVariable("y", "i4", "x")[:] = 3
        ds.createVariable("name", "S1", ("name", "size"))[:] = netCDF4.stringtochar(np.array(["a", "bb", "", "dddddd"], "S6"))
        ds.createVariable("label", str, "x")[:] = np.array(["one", "", "três", "z" * 5000, "5"], object)
        ds.createVariable("note", str, "time")[:9] = np.array([str(i) * i for i in range(9)], object)
        ds.createVariable("word", str)[...] = np.array("hello", object)
        ds.createVariable("blank", str, "bare", fill_value="none")
        wordy = ds.createVariable("wordy", "i1")
        for i in range(700): wordy.setncattr(f"a{700 - i}", "v" * i)
        inner = ds.createGroup("outer").createGroup("inner"); inner.parent.createDimension("z", 2); inner.level = 2
        inner.createVariable("t", "f4", ("time", "z", "x"))[:9] = rng.random((9, 2, 5))
        crowd = ds.createGroup("crowd")
        for i in range(200): crowd.createVariable(f"v{200 - i}", "i2", "bare")[:] = i

def classic(path, format):
    with netCDF4.Dataset(path, "w", format=format) as ds:
        ds.title = "température"; ds.numbers = np.array([1, 2, 3], "i2"); ds.long = "x" * 20000
        for name, length in dict(time=None, y=3, x=5).items(): ds.createDimension(name, length)
        for code in "i1 i2 i4 f4 f8".split() + ("u1 u2 u4 i8 u8".split() if "DATA" in format else []):
            ds.createVariable("fixed_" + code, code, ("y", "x"))[:] = rng.integers(0, 120, (3, 5))
            ds.createVariable("record_" + code, code, ("time", "y", "x"), fill_value=7)[:] = rng.integers(0, 120, (4, 3, 5))
        ds.createVariable("text", "S1", ("time", "y"))[:] = np.array([list("abc")] * 4, "S1")
        ds.createVariable("scalar", "i2")[...] = -2
`;
