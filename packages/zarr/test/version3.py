"""A small Zarr 3 reader and writer, made from the specification, since Debian's zarr knows only version 2."""
import itertools, json, os, struct
import numcodecs
import numpy as np


def crc32c(data):
    value = 0xFFFFFFFF
    for byte in data:
        value ^= byte
        for _ in range(8):
            value = (value >> 1) ^ (0x82F63B78 if value & 1 else 0)
    return value ^ 0xFFFFFFFF


assert crc32c(b"123456789") == 0xE3069283

COMPRESSORS = {"zstd": numcodecs.Zstd(), "blosc": numcodecs.Blosc("zstd"), "gzip": numcodecs.GZip()}


def codec(name, **configuration):
    return {"name": name, "configuration": configuration}


LITTLE = codec("bytes", endian="little")


def pieces(shape, chunk):
    for index in itertools.product(*[range(-(-n // c)) for n, c in zip(shape, chunk)]):
        yield index, tuple(slice(i * c, (i + 1) * c) for i, c in zip(index, chunk))


def encode_shard(array, fill, chunk_shape, codecs, index_codecs, index_location="end"):
    index = np.full([n // c for n, c in zip(array.shape, chunk_shape)] + [2], 2**64 - 1, "uint64")
    start = len(encode(index, index_codecs, 0)) if index_location == "start" else 0
    body = b""
    for position, where in reversed(list(pieces(array.shape, chunk_shape))):
        if not (array[where] == fill).all():
            part = encode(array[where], codecs, fill)
            index[position] = start + len(body), len(part)
            body += part
    table = encode(index, index_codecs, 0)
    return table + body if start else body + table


def encode(data, codecs, fill):
    for one in codecs:
        name, settings = one["name"], one["configuration"]
        if name == "transpose":
            data = data.transpose(settings["order"])
        elif name == "bytes":
            data = data.astype(data.dtype.newbyteorder(">" if settings["endian"] == "big" else "<")).tobytes()
        elif name == "vlen-utf8":
            data = bytes(numcodecs.VLenUTF8().encode(data.ravel()))
        elif name == "sharding_indexed":
            data = encode_shard(data, fill, **settings)
        elif name == "crc32c":
            data += struct.pack("<I", crc32c(data))
        else:
            data = bytes(COMPRESSORS[name].encode(data))
    return data


def put(path, content):
    os.makedirs(os.path.dirname(path), exist_ok=True)
    with open(path, "wb") as file:
        file.write(content if isinstance(content, bytes) else json.dumps(content).encode())


def write_group(path, **attributes):
    put(f"{path}/zarr.json", {"zarr_format": 3, "node_type": "group", "attributes": attributes})


def write_array(path, array, dims, chunk=None, codecs=(LITTLE,), fill=0, keys=("default", "/"), attributes={}, **more):
    """Chunks that hold only `fill` are left out."""
    chunk = list(array.shape) if chunk is None else chunk
    put(f"{path}/zarr.json", {
        "zarr_format": 3, "node_type": "array", "shape": array.shape, "data_type": array.dtype.name,
        "chunk_grid": codec("regular", chunk_shape=chunk), "chunk_key_encoding": codec(keys[0], separator=keys[1]),
        "fill_value": fill, "codecs": codecs, "dimension_names": dims, "attributes": attributes, **more})
    for index, where in pieces(array.shape, chunk):
        part = np.asarray(array[where])
        whole = np.full(chunk, fill, array.dtype)
        whole[tuple(slice(n) for n in part.shape)] = part
        key = keys[1].join(["c"] * (keys[0] == "default") + [str(i) for i in index]) or "0"
        if not (whole == fill).all():
            put(f"{path}/{key}", encode(whole, codecs, fill))


def strict_json(path):
    def refuse(word):
        raise ValueError(f"{word} is not JSON")
    with open(path) as file:
        return json.load(file, parse_constant=refuse)


def read_array(path):
    meta = strict_json(f"{path}/zarr.json")
    assert (meta["zarr_format"], meta["node_type"], meta["chunk_grid"]["name"]) == (3, "array", "regular")
    assert meta["chunk_key_encoding"] == codec("default", separator="/")
    chunk, is_text = meta["chunk_grid"]["configuration"]["chunk_shape"], meta["data_type"] == "string"
    assert all(type(n) is int for n in chunk + meta["shape"])
    assert meta["codecs"][0] == (codec("vlen-utf8") if is_text else LITTLE)
    array = np.full(meta["shape"], meta["fill_value"], object if is_text else meta["data_type"])
    for index, where in pieces(array.shape, chunk):
        with open("/".join([path, "c", *map(str, index)]), "rb") as file:
            data = file.read()
        for one in reversed(meta["codecs"][1:]):
            data = COMPRESSORS[one["name"]].decode(data)
        whole = (numcodecs.VLenUTF8().decode(data) if is_text else np.frombuffer(data, array.dtype)).reshape(chunk)
        array[where] = whole[tuple(slice(n) for n in np.shape(array[where]))]
    return meta, array


def open_dataset(path):
    """The store as xarray decodes it."""
    import base64, xarray
    root, variables = strict_json(f"{path}/zarr.json"), {}
    copies = root["consolidated_metadata"]["metadata"]
    assert sorted(os.listdir(path)) == sorted([*copies, "zarr.json"])
    visible = lambda attributes: {key: value for key, value in attributes.items() if not key.startswith("_nc")}
    for name, copy in copies.items():
        meta, array = read_array(f"{path}/{name}")
        assert meta == copy
        attributes = visible(meta["attributes"])
        if "_FillValue" in attributes and array.dtype.kind == "f":
            (attributes["_FillValue"],) = struct.unpack("<d", base64.standard_b64decode(attributes["_FillValue"]))
        variables[name] = meta["dimension_names"], array, attributes
    return xarray.decode_cf(xarray.Dataset(variables, attrs=visible(root["attributes"])))
