// Reads esbuild's options as JSON on standard input, and writes its files and metafile as JSON.
import { relative } from "node:path";
import { json } from "node:stream/consumers";
import { build } from "esbuild";

const options = await json(process.stdin);
// esbuild has printed the errors by the time it rejects.
const result = await build({ ...options, write: false, metafile: true }).catch(() => process.exit(1));
const files = result.outputFiles.map((file) => [relative(".", file.path).replaceAll("\\", "/"), file.text]);
process.stdout.write(JSON.stringify({ files: Object.fromEntries(files), metafile: result.metafile }));
