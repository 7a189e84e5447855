// Keeps the page in step with the server, which holds the review. The filter lives in the address.

import { announce, element, onAction, reporting } from "./page.js";
import { showPages } from "./pdf.js";
import { ask } from "./server.js";

const MILLISECONDS_BETWEEN_POLLS = { working: 300, other: 2000 };
const MILLISECONDS_OF_TYPING = 150;

const filter = new URLSearchParams(location.hash.slice(1));
const sources = new WeakMap();
let lastAsked = 0;
let pending = 0;
let pollTimer;
let typingTimer;
let sending = null;

export let state = { phase: "loading" };

// Resolves once the page shows the review as it is now.
export async function refresh({ ifChanged = false } = {}) {
  const asked = ++lastAsked;
  const query = new URLSearchParams(filter);
  if (ifChanged) query.set("known", state.revision);
  pending++;
  try {
    const response = await ask("GET", "view", { query });
    const fresh = response.status === 204 ? state : await response.json();
    if (asked === lastAsked && state.phase !== "stopped") show(fresh);
  } finally {
    pending--;
    pollLater();
  }
}

export async function change(method, path, options) {
  const response = await ask(method, path, options);
  await refresh();
  return response;
}

// While files are on their way, the server does not know yet how many there are.
export function setSending(progress) {
  sending = progress;
  showProgress();
}

export const isSending = () => sending !== null;

export function showStopped() {
  state = { phase: "stopped" };
  document.body.dataset.phase = "stopped";
  element("stopped-heading").focus();
}

export function clearFilter() {
  for (const name of [...filter.keys()]) filter.delete(name);
  element("search").value = "";
  return setFilter("search", "");
}

function pollLater() {
  clearTimeout(pollTimer);
  if (state.phase === "stopped") return;
  const wait = MILLISECONDS_BETWEEN_POLLS[state.phase] ?? MILLISECONDS_BETWEEN_POLLS.other;
  pollTimer = setTimeout(() => pending || refresh({ ifChanged: true }).catch(showGone), wait);
}

function showGone() {
  element("gone").hidden = state.phase === "stopped";
}

function show(fresh) {
  element("gone").hidden = true;
  if (fresh === state) return;
  state = fresh;
  const focused = document.activeElement;
  for (const [id, html] of Object.entries(state.regions)) fill(element(id), html);
  for (const [id, value] of Object.entries(state.choices)) element(id).value = value;
  document.title = state.title;
  showProgress();
  showPages(element("findings"));
  showMarkedCells();
  if (focused.id && document.activeElement !== focused) element(focused.id)?.focus({ preventScroll: true });
}

// A finding that is unchanged keeps its element, and with it its picture and whatever is unfolded.
function fill(region, html) {
  if (sources.get(region) === html) return;
  sources.set(region, html);
  const template = document.createElement("template");
  template.innerHTML = html;
  for (const card of template.content.querySelectorAll(".finding")) {
    const old = element(card.id);
    if (old && sources.get(old) === card.outerHTML) card.replaceWith(old);
    else sources.set(card, card.outerHTML);
  }
  region.replaceChildren(template.content);
}

// A table row that is wider than the window starts at the cell that matters.
function showMarkedCells() {
  for (const cell of document.querySelectorAll(".quote .own")) {
    const row = cell.closest(".quote");
    row.scrollLeft = cell.offsetLeft + (cell.offsetWidth - row.clientWidth) / 2;
  }
}

function showProgress() {
  const phase = sending ? "working" : state.phase;
  const total = state.total + (sending?.left ?? 0);
  element("progress-text").textContent = total > 1 ? `${state.done} of ${total} files checked` : "A long PDF can take a minute.";
  element("progress").max = total || 1;
  if (state.done) element("progress").value = state.done;
  else element("progress").removeAttribute("value");
  const before = document.body.dataset.phase;
  if (phase === before) return;
  document.body.dataset.phase = phase;
  if (before === "loading") return;
  // What had the focus may be gone with its phase; a list of settings that is being stepped through is not.
  if (!document.activeElement.matches("aside select")) element(`${phase}-heading`)?.focus();
  if (phase === "results") announce(element("verdict").textContent);
}

function setFilter(name, value) {
  if (value) filter.set(name, value);
  else filter.delete(name);
  history.replaceState(null, "", filter.toString() ? `#${filter}` : location.pathname);
  return refresh();
}

onAction("filter", ({ name, value }) => setFilter(name, filter.get(name) === value ? "" : value));
onAction("clear-filter", () => clearFilter().then(() => element("search").focus()));
onAction("more", async ({ name, value, first }) => {
  await setFilter(name, value);
  element(first)?.focus();
});

element("search").value = filter.get("search") ?? "";
element("search").addEventListener("input", ({ target }) => {
  clearTimeout(typingTimer);
  const search = () => setFilter("search", target.value).then(() => announce(state.matches));
  typingTimer = setTimeout(reporting(search), MILLISECONDS_OF_TYPING);
});
element("file").addEventListener("change", reporting(({ target }) => setFilter("file", target.value)));
element("filters").addEventListener("submit", (event) => event.preventDefault());
