/** Unpacks the archives of py/sitebuild/packs.py: plain ustar with regular files only. */

const BLOCK = 512;
const decoder = new TextDecoder();

/**
 * The files share the archive's memory, which makes this far quicker than Pyodide's unpackArchive.
 * @param {Uint8Array} archive
 * @param {any} fs Emscripten's file system
 * @param {string} root
 */
export function unpack(archive, fs, root) {
  const folders = new Set();
  let offset = 0;
  /** @type {(start: number, length: number) => string} */
  const field = (start, length) =>
    decoder.decode(archive.subarray(offset + start, offset + start + length)).split("\0", 1)[0];

  while (archive[offset]) {
    const path = [root, field(345, 155), field(0, 100)].filter(Boolean).join("/");
    const size = Number.parseInt(field(124, 12), 8);
    const folder = path.slice(0, path.lastIndexOf("/"));
    if (!folders.has(folder)) fs.mkdirTree(folder);
    folders.add(folder);
    offset += BLOCK;
    fs.writeFile(path, archive.subarray(offset, offset + size), { canOwn: true });
    offset += Math.ceil(size / BLOCK) * BLOCK;
  }
}
