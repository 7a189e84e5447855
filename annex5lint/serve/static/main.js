// Starts the page, and handles what concerns the review as a whole.

import "./decisions.js";
import "./downloads.js";
import "./intake.js";
import { dismiss, element, onAction, onSubmit, reporting } from "./page.js";
import { ask } from "./server.js";
import { change, clearFilter, refresh, showStopped, state } from "./view.js";

const ENDINGS = {
  async quit() {
    await ask("POST", "quit");
    showStopped();
  },
  async restart() {
    await ask("POST", "clear");
    await clearFilter();
  },
};
let ending;

function configure(changes) {
  const json = { profile: element("profile").value, language: element("language").value, ...changes };
  return change("POST", "settings", { json });
}

element("settings").addEventListener("change", reporting(() => configure()));
onAction("use-profile", ({ profile }) => configure({ profile }));
onAction("recheck", () => change("POST", "recheck"));
onAction("remove", async ({ path }) => {
  await change("DELETE", path);
  element(`${state.phase}-heading`).focus({ preventScroll: true });
});

onAction("end", ({ how }, button) => {
  ending = ENDINGS[how];
  dismiss();
  if (!state.hasUnsavedDecisions) return ending();
  element("end-anyway").textContent = `${button.textContent} without saving`;
  element("end-dialog").showModal();
});
onSubmit(element("end-dialog"), () => ending());

document.addEventListener("keydown", (event) => {
  if (event.key !== "/" || state.phase !== "results" || event.target.closest("input, textarea, select, dialog")) return;
  event.preventDefault();
  element("search").focus();
});
onAction("skip", ({ to }) => element(to).focus());

reporting(refresh)();
