// Reads written files with NumPy. Headers come as lists of words, with word 1 at index 1.
import { python } from "../../../tools/testing/index.js";

const common = `import numpy as np, hashlib
def header(b, at, order, size):
    return [None] + np.frombuffer(b, f"{order}i{size}", 45, at).tolist() + np.frombuffer(b, f"{order}f{size}", 19, at + 45 * size).tolist()
def values(b, at, h, order, size, count):
    return np.frombuffer(b, f"{order}{'i' if h[39] in (2, 3) else 'f'}{size}", count, at)
`;

/** For each file, its fields: the header, a digest of the unpacked values, the first values, and the extra data in hex. */
export const readPP = (paths) =>
  python(
    `${common}
def fields(path):
    b, at = open(path, "rb").read(), 0
    order, size = {b"\\0\\0\\1\\0": (">", 4), b"\\0\\1\\0\\0": ("<", 4), b"\\0\\0\\0\\0": (">", 8)}[b[:4]]
    marker = lambda at: int(np.frombuffer(b, f"{order}i{size}", 1, at)[0])
    while at < len(b):
        h, start = header(b, at + size, order, size), at + 67 * size
        end = start + marker(start - size)
        assert marker(at) == marker(at + 65 * size) == 64 * size and marker(end) == end - start == h[15] * size
        v = values(b, start, h, order, size, h[15] - h[20]).astype("f8") if h[21] % 10 == 0 else np.zeros(0)
        yield dict(header=h, digest=hashlib.md5(v.tobytes()).hexdigest(), values=v[:24].tolist(), extra=b[end - h[20] * size:end].hex())
        at = end + size
print(json.dumps([list(fields(path)) for path in input]))`,
    paths,
  );

export const readAncillary = (path) =>
  python(
    `${common}
b = open(input, "rb").read()
f = [None] + np.frombuffer(b, ">i8", 256).tolist()
part = lambda word, kind: np.frombuffer(b, kind, f[word + 1], 8 * f[word] - 8).tolist() if f[word] > 0 else None
headers = [header(b, 8 * (f[150] - 1 + 64 * i), ">", 8) for i in range(f[152])]
fields = [dict(header=h, values=values(b, 8 * h[29], h, ">", 8, h[15]).tolist()) for h in headers]
print(json.dumps(dict(size=len(b), fixed=f, integers=[None] + part(100, ">i8"), reals=part(105, ">f8"), rows=part(115, ">f8"), fields=fields)))`,
    path,
  );
