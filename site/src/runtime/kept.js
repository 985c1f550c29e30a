/** Data that the user supplied, kept in IndexedDB for later visits. Storage may be full or forbidden. */

const DATABASE = "spettri-assets";
const STORE = "assets";

/**
 * @template T
 * @param {IDBTransactionMode} mode
 * @param {(store: IDBObjectStore) => IDBRequest<T>} act
 * @returns {Promise<T>} once the transaction is committed
 */
async function transact(mode, act) {
  /** @type {IDBDatabase} */
  const database = await new Promise((resolve, reject) => {
    const opening = indexedDB.open(DATABASE);
    opening.onupgradeneeded = () => opening.result.createObjectStore(STORE);
    opening.onsuccess = () => resolve(opening.result);
    opening.onerror = () => reject(opening.error);
  });
  try {
    return await new Promise((resolve, reject) => {
      const transaction = database.transaction(STORE, mode);
      const request = act(transaction.objectStore(STORE));
      transaction.oncomplete = () => resolve(request.result);
      transaction.onabort = () => reject(transaction.error);
    });
  } finally {
    database.close();
  }
}

/** @type {Map<string, Uint8Array>} Serves a restarted worker even where nothing can be stored. */
const thisVisit = new Map();

/**
 * @param {string} name
 * @returns {Promise<Uint8Array | undefined>}
 */
export async function readKept(name) {
  return thisVisit.get(name) ?? transact("readonly", (store) => store.get(name)).catch(() => undefined);
}

/**
 * @param {string} name
 * @param {Uint8Array} bytes
 * @returns {Promise<boolean>} whether a later visit will find it
 */
export function writeKept(name, bytes) {
  thisVisit.set(name, bytes);
  return transact("readwrite", (store) => store.put(bytes, name)).then(
    () => true,
    () => false,
  );
}
