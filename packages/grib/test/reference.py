"""Makes and reads GRIB messages with ecCodes. Jobs run in a child process, because ecCodes aborts on some requests."""
import base64, json, os, sys
import eccodes as ec
import numpy as np

text = lambda data: base64.b64encode(data).decode()
doubles = lambda values: text(np.asarray(values, "f8").tobytes())


def make(job):
    handle = ec.codes_grib_new_from_samples(job["sample"])
    for key, value in job["steps"]:
        if key == "values":
            values = np.array([9e20 if item is None else item for item in value], "f8")
            ec.codes_set(handle, "missingValue", 9e20)
            ec.codes_set_values(handle, values)
        elif value is None:
            ec.codes_set_missing(handle, key)
        elif isinstance(value, list):
            ec.codes_set_array(handle, key, np.array(value, float if key == "pv" else int))
        else:
            ec.codes_set(handle, key, value)
    return ec.codes_get_message(handle)


def get(handle, key):
    name, _, kind = key.partition(":")
    if kind == "a":
        return ec.codes_get_array(handle, name).tolist()
    return ec.codes_get(handle, name, {"": None, "i": int, "d": float, "s": str}[kind])


def run(job):
    message = make(job) if "sample" in job else base64.b64decode(job["bytes"])
    handle = ec.codes_new_from_message(message)
    ec.codes_set(handle, "missingValue", 9e20)
    result = {"bytes": text(message), "keys": {key.partition(":")[0]: get(handle, key) for key in job.get("get", [])}}
    for name in job.get("arrays", []):
        values = ec.codes_get_array(handle, name, float)
        result[name] = doubles(np.where(values == 9e20, np.nan, values))
    return result


jobs, results = json.load(sys.stdin), []
while len(results) < len(jobs):
    reading, writing = os.pipe()
    if os.fork() == 0:
        os.dup2(2, 1)
        pipe = os.fdopen(writing, "w")
        for job in jobs[len(results):]:
            try:
                result = run(job)
            except Exception as error:
                result = {"error": repr(error)}
            print(json.dumps(result), file=pipe, flush=True)
        os._exit(0)
    os.close(writing)
    with os.fdopen(reading) as pipe:
        results += [json.loads(line) for line in pipe]
    os.wait()
    if len(results) < len(jobs):
        results.append({"error": "ecCodes aborted"})
json.dump(results, sys.stdout)
