// Folders that workers write to while a client allows it. In an object store the gate is an empty object inside.
import { openGate, putThroughGate, shutOut } from "#platform";
import { CubesError } from "../errors.js";
import { bytesSource } from "../sources/source.js";
import { isRemote, locationIn } from "./locations.js";
import { checkKey, type Place } from "./store.js";
import { writableAt } from "./write.js";

const GATE = ".cubes-open";

/** Gives a function that stops the workers of an object store. A local gate is closed by the commit. */
export async function admitWorkers(place: Place): Promise<() => Promise<void>> {
  if (!isRemote(place.location)) {
    openGate(place.location);
    return async () => undefined;
  }
  const [store, gate] = [await writableAt(place), locationIn(place.location, GATE)];
  await store.put(gate, bytesSource(new Uint8Array(0)));
  return () => store.remove(gate);
}

/** What has been written stays, so a task that is repeated, however late, changes nothing. */
export async function putOnce(folder: Place, key: string, bytes: Uint8Array): Promise<void> {
  const { location } = folder;
  checkKey(key, location);
  if (!isRemote(location)) return putThroughGate(location, key, bytes);
  const store = await writableAt(folder);
  if (!(await store.stat(locationIn(location, GATE)))) throw shutOut(location);
  await store.put(locationIn(location, key), bytesSource(bytes), { ifVersion: null }).catch((error: unknown) => {
    if (!(error instanceof CubesError && error.code === "exists")) throw error;
  });
}
