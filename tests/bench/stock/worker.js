import { loadPyodide } from "./pyodide.mjs";

// Fetching numpy while Python starts is the quickest way that stock Pyodide offers.
const pyodide = await loadPyodide({ packages: ["numpy"] });
pyodide.runPython("import numpy");
postMessage("ready");
