/** @param {import("../workspace.js").Workspace} _workspace */
export function mount(_workspace) {}
