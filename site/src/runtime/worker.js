/** The worker that holds Python. connection.js is its other end. */

import { compileWasm, download, importScript } from "./download.js";
import { installWheel } from "./installer.js";
import { packagesFolder, startPython } from "./python.js";
import { readSnapshot, writeSnapshot } from "./snapshot.js";
import { unpack } from "./unpack.js";

/**
 * @typedef {import("./settings.js").Source} Source
 * @typedef {import("./settings.js").BuildSettings} BuildSettings
 * @typedef {Source | Uint8Array | undefined} Data the build's, the user's, or missing
 */

const DATA_FOLDER = "/data";
const START = `
import contextlib, gc, json
from pyodide.ffi import to_js
from spettri.base import on_demand

def call(method, params, files):
    try:
        from spettri.apps.browser.bridge import handle
        return to_js(handle(method, params, [file.to_bytes() for file in files]))
    except on_demand.AssetNeeded as needed:
        # Even the wording of a refusal may be still to fetch.
        return to_js((json.dumps({"needs": needed.name}), None))

on_demand.watch_imports()
# Now, while the page is busy with Plotly.
with contextlib.suppress(on_demand.AssetNeeded):
    from spettri.apps.browser.bridge import warm_up
    warm_up()
# What is here now stays, and the collector need not walk it again.
gc.freeze()`;
// Or every visit would draw the same random numbers.
const RESUME = "import random; random.seed()";

/** @type {import("pyodide").PyodideAPI} */
let pyodide;
let packages = "";
/** @type {(() => Promise<void>) | undefined} Holds a new snapshot until the page says what to do with it. */
let storeSnapshot;
/** @type {(method: string, params: string, files: Uint8Array[]) => [string, Uint8Array | undefined]} */
let bridge;

/**
 * @param {Data} data
 * @param {import("./download.js").OnBytes} [onBytes]
 */
async function obtain(data, onBytes) {
  return data && "url" in data ? download(data, { onBytes }) : data;
}

/** @param {string} name */
function removeData(name) {
  const { FS } = pyodide;
  for (const path of [`${DATA_FOLDER}/${name}`, `${DATA_FOLDER}/${name}.missing`]) {
    if (FS.analyzePath(path).exists) FS.unlink(path);
  }
}

/**
 * @param {string} name
 * @param {Uint8Array | undefined} bytes
 */
function writeData(name, bytes) {
  const { FS } = pyodide;
  const path = `${DATA_FOLDER}/${name}`;
  FS.mkdirTree(path.slice(0, path.lastIndexOf("/")));
  removeData(name);
  if (bytes) FS.writeFile(path, bytes, { canOwn: true });
  else FS.writeFile(`${path}.missing`, "");
}

/**
 * Reports each whole per cent of the sources' bytes, then the start of Python.
 * @param {Data[]} sources
 * @returns {import("./download.js").OnBytes}
 */
function progressOver(sources) {
  const total = sources.reduce((sum, source) => sum + (source && "url" in source ? source.size : 0), 0);
  let received = 0;
  let reported = -1;
  return (bytes) => {
    received += bytes;
    const percent = Math.min(100, Math.floor((100 * received) / total));
    if (percent > reported)
      postMessage({ fraction: percent / 100, stage: percent < 100 ? "download" : "start" });
    reported = percent;
  };
}

/** @type {Record<string, (...parameters: any[]) => unknown>} */
const actions = {
  /**
   * @param {Pick<BuildSettings, "engine" | "startup" | "pyodideInfo"> & {grid: Data}} files
   * @param {{version: string, mayRestore: boolean}} [snapshots] left out where none can be kept
   */
  async start({ engine: { wasm, js }, startup, pyodideInfo: info, grid }, snapshots) {
    const version = `${snapshots?.version} ${grid ? "with" : "without"} the grid`;
    const reading = snapshots?.mayRestore ? readSnapshot(version) : undefined;
    const packs = Object.values(startup);
    const onBytes = progressOver([wasm, ...packs, grid]);
    // The page waits a moment for this first word.
    onBytes(0);
    const module = compileWasm(wasm, onBytes);
    const archives = Promise.all(packs.map((pack) => download(pack, { gunzip: true, onBytes })));

    const start = async () => {
      const [glue, snapshot] = await Promise.all([importScript(js), reading]);
      if (snapshot) postMessage({ isRestoring: true });
      const makesSnapshot = Boolean(snapshots && !snapshot);
      const materials = { createPyodideModule: glue.default, wasm: module, archives, info };
      const python = await startPython({ ...materials, snapshot, makesSnapshot });
      return { ...python, isRestored: Boolean(snapshot) };
    };
    const [started, gridBytes] = await Promise.all([start(), obtain(grid, onBytes), module, archives]);
    pyodide = started.pyodide;
    packages = packagesFolder(info);
    writeData("grid", gridBytes);
    pyodide.runPython(started.isRestored ? RESUME : START);
    const taken = snapshots && !started.isRestored && started.takeSnapshot();
    if (taken) storeSnapshot = () => writeSnapshot(version, taken);
    bridge = pyodide.globals.get("call");
  },

  /** @param {boolean} isWanted */
  async settleSnapshot(isWanted) {
    const store = storeSnapshot;
    storeSnapshot = undefined;
    if (isWanted) await store?.();
  },

  /** @param {Source[]} packs */
  async supplyRemainder(packs) {
    const archives = await Promise.all(packs.map((pack) => download(pack, { gunzip: true })));
    for (const archive of archives) unpack(archive, pyodide.FS, packages);
    pyodide.runPython("import importlib; importlib.invalidate_caches()");
  },

  /** @type {(name: string, data: Data) => Promise<void>} */
  async supplyData(name, data) {
    writeData(name, await obtain(data));
  },

  /** @param {string[]} names */
  removeData(names) {
    for (const name of names) removeData(name);
  },

  /** @type {(name: string, wheel: import("./settings.js").Wheel, installer: Source) => Promise<void>} */
  async installLibrary(name, wheel, installer) {
    await installWheel(pyodide, wheel, installer);
    writeData(name, new Uint8Array());
  },

  /** @type {(...parameters: Parameters<typeof bridge>) => unknown} */
  call(method, params, files) {
    const [json, file] = bridge(method, params, files);
    return { json, file };
  },
};

/** A fatal error leaves every part of Pyodide's interface throwing. */
function isDead() {
  try {
    pyodide?.runPython("");
    return false;
  } catch {
    return true;
  }
}

addEventListener("message", async ({ data: { id, action, parameters } }) => {
  try {
    postMessage({ id, value: await actions[action](...parameters) });
  } catch (error) {
    postMessage({ id, error: error instanceof Error ? error.message : String(error), fatal: isDead() });
  }
});
