/** One worker, and the requests that wait for its replies. */

/** @typedef {(fraction: number, stage: "download" | "start") => void} OnProgress */

/**
 * The one that the hosted page starts ahead of this code (py/sitebuild/page.py).
 * @returns {Worker | undefined}
 */
function takeFirstWorker() {
  const worker = Reflect.get(window, "firstWorker");
  Reflect.deleteProperty(window, "firstWorker");
  return worker;
}

export class Connection {
  /** @type {Map<number, {resolve: (value: any) => void, reject: (error: Error) => void}>} */
  #waiting = new Map();
  #lastId = 0;
  #worker;
  /** @type {Error | undefined} Why the worker is gone, once it is. */
  failure;
  /** Whether Python goes on from a snapshot. */
  isRestoring = false;

  /**
   * @param {string} url
   * @param {OnProgress} onProgress
   */
  constructor(url, onProgress) {
    this.#worker = takeFirstWorker() ?? new Worker(url, { type: "module" });
    this.#worker.onerror = (event) =>
      this.close(new Error(event.message || "The worker could not be loaded"));
    this.#worker.onmessage = ({ data }) => {
      if (data.stage) return onProgress(data.fraction, data.stage);
      if (data.isRestoring) this.isRestoring = true;
      if (data.fatal) return this.close(new Error(data.error));
      const request = this.#waiting.get(data.id);
      this.#waiting.delete(data.id);
      if ("error" in data) request?.reject(new Error(data.error));
      else request?.resolve(data.value);
    };
  }

  /**
   * Run one of the actions of worker.js.
   * @param {string} action
   * @param {unknown[]} parameters
   * @returns {Promise<any>}
   */
  ask(action, ...parameters) {
    return new Promise((resolve, reject) => {
      if (this.failure) return reject(this.failure);
      const id = ++this.#lastId;
      this.#worker.postMessage({ id, action, parameters });
      this.#waiting.set(id, { resolve, reject });
    });
  }

  /** @param {Error} reason */
  close(reason) {
    this.failure ??= reason;
    this.#worker.terminate();
    for (const request of this.#waiting.values()) request.reject(reason);
    this.#waiting.clear();
  }
}
