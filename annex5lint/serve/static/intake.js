// Files, folders and text on their way to the server: chosen, dropped or pasted.

import { counted, element, notify, onAction, onSubmit, reporting } from "./page.js";
import { ServerGone, ask } from "./server.js";
import { change, isSending, refresh, setSending } from "./view.js";

const SUFFIXES = document.body.dataset.suffixes.split(",");
const MAX_BYTES = Number(document.body.dataset.maxBytes);
// Hidden files and folders, and the lock file that Word keeps beside an open document.
const NO_DOCUMENT = /\/(\.|~\$)/;

let queue = Promise.resolve();
let cancelling = new AbortController();

const isInFolder = ({ name }) => name.includes("/");
const isDocument = ({ name }) => SUFFIXES.some((suffix) => name.toLowerCase().endsWith(suffix));
const isDecisions = (item) => !isInFolder(item) && item.name.toLowerCase().endsWith(".json");
const named = (files) => Array.from(files, (file) => ({ name: file.webkitRelativePath || file.name, file }));

// Each item is { name, file }. One batch waits for the one before it.
function add(items, edition) {
  const { signal } = cancelling;
  const batch = queue.then(() => send(items, edition, signal));
  queue = batch.catch(() => {});
  return batch;
}

async function send(items, edition, signal) {
  const visible = items.filter((item) => !NO_DOCUMENT.test(item.name) && !isDecisions(item));
  const wanted = visible.filter((item) => !isInFolder(item) || isDocument(item));
  const unsent = visible.filter((item) => !wanted.includes(item)).map(({ name }) => [name, "other"]);
  const replaced = [];
  numberNamesakes(wanted);
  wanted.sort((one, other) => one.name.localeCompare(other.name, undefined, { numeric: true }));
  try {
    for (const [position, item] of wanted.entries()) {
      setSending({ left: wanted.length - position });
      const { cause, replaces } = await sendOne(item, edition, signal);
      if (replaces) replaced.push(item.name);
      if (cause) unsent.push([item.name, cause]);
      if (position === 0) await refresh();
    }
    if (wanted.length && unsent.length) await ask("POST", "unsent", { json: { edition, files: unsent } });
    await refresh();
  } finally {
    setSending(null);
  }
  if (replaced.length) notify(`Replaced what had the same name: ${replaced.length > 1 ? counted(replaced.length, "file") : replaced[0]}.`);
  for (const item of items.filter(isDecisions)) await loadDecisions(item.file);
  if (!wanted.length && !items.some(isDecisions)) throw new Error("The folder holds no document that can be checked.");
}

// Files picked from a search can share a name, and none of them is to replace another.
function numberNamesakes(items) {
  const seen = new Map();
  for (const item of items) {
    const number = (seen.get(item.name) ?? 0) + 1;
    seen.set(item.name, number);
    if (number > 1) item.name = item.name.replace(/(\.[^./]*)?$/, ` (${number})$&`);
  }
}

// `cause` says why the file was not sent, so that the review can list it as not checked.
async function sendOne({ name, file }, edition, signal) {
  if (signal.aborted) return { cause: "cancelled" };
  if (!file) return { cause: "unreadable" };
  if (file.size > MAX_BYTES) return { cause: "large" };
  try {
    return await (await ask("POST", "files", { query: { name, edition }, body: file, signal })).json();
  } catch (error) {
    // To a page, a file that is locked or gone looks the same as a server that is gone.
    return { cause: signal.aborted ? "cancelled" : error instanceof ServerGone ? "unreadable" : "unstored" };
  }
}

async function loadDecisions(file) {
  const response = await change("POST", "decisions/load", { query: { name: file.name }, body: file });
  notify(`Loaded ${counted((await response.json()).loaded, "decision")} from ${file.name}.`);
}

async function itemsIn(entry) {
  const name = entry.fullPath.slice(1);
  if (entry.isFile) return [{ name, file: await new Promise((resolve) => entry.file(resolve, () => resolve(null))) }];
  if (NO_DOCUMENT.test(name)) return [];
  const reader = entry.createReader();
  const items = [];
  // A folder is listed in batches, and an empty one is the last.
  for (let batch; (batch = await new Promise((...settle) => reader.readEntries(...settle))).length; ) {
    for (const child of batch) items.push(...(await itemsIn(child)));
  }
  return items;
}

async function dropped(transfer) {
  const entries = Array.from(transfer.items, (item) => item.webkitGetAsEntry()).filter(Boolean);
  return entries.length ? (await Promise.all(entries.map(itemsIn))).flat() : named(transfer.files);
}

function addText(text) {
  return change("POST", "text", { body: text });
}

const holdsFiles = (event) => event.dataTransfer.types.includes("Files");
const editionAt = (target) => (target.closest?.("#previous") ? "previous" : "current");

document.addEventListener("dragover", (event) => {
  if (!holdsFiles(event)) return;
  event.preventDefault();
  document.body.dataset.dragging = editionAt(event.target);
});
document.addEventListener("dragleave", (event) => event.relatedTarget || delete document.body.dataset.dragging);
document.addEventListener("drop", reporting(async (event) => {
  if (!holdsFiles(event)) return;
  event.preventDefault();
  delete document.body.dataset.dragging;
  await add(await dropped(event.dataTransfer), editionAt(event.target));
}));

document.addEventListener("change", reporting(async ({ target }) => {
  if (target.type !== "file" || !target.files.length) return;
  const items = named(target.files);
  target.value = ""; // The same file can then be chosen again, once it has been corrected.
  await (target.id === "load-decisions" ? loadDecisions(items[0].file) : add(items, editionAt(target)));
}));

document.addEventListener("paste", reporting(async ({ target, clipboardData }) => {
  if (target.closest?.("input:not([type=file]), textarea, dialog")) return;
  // Word puts a picture of the text beside the text.
  const text = clipboardData.getData("text/plain");
  if (text.trim()) await addText(text);
  else if (clipboardData.files.length) await add(named(clipboardData.files), "current");
}));

onAction("paste", () => {
  element("paste-dialog").querySelector("form").reset();
  element("paste-dialog").showModal();
});
onSubmit(element("paste-dialog"), ({ text }) => addText(text.value));

onAction("cancel", async () => {
  cancelling.abort();
  cancelling = new AbortController();
  await queue;
  await change("POST", "cancel");
});

// Only the files that are still on their way would be lost by a reload.
addEventListener("beforeunload", (event) => isSending() && event.preventDefault());
