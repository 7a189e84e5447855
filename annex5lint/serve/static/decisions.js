// Accepting a finding, a habit or unread pages as they stand, and taking that back.

import { element, notify, onAction, onSubmit } from "./page.js";
import { change } from "./view.js";

const dialog = element("accept-dialog");
let opener;

onAction("accept", ({ heading, subject, detail }, button) => {
  opener = button;
  element("accept-heading").textContent = heading;
  element("accept-subject").textContent = subject;
  element("accept-detail").textContent = detail;
  dialog.showModal();
  element("reason").select(); // The last reason is often the next one too.
});

onSubmit(dialog, async ({ reason }) => {
  const { kind, target } = opener.dataset;
  const response = await keepingPlace(opener, () => change("POST", "decisions/accept", { json: { kind, target, reason: reason.value } }));
  const { decision } = await response.json();
  notify("Accepted as written. It is left out of the downloads.", { undo: () => undo(decision) });
});

onAction("undo", ({ decision }, button) => keepingPlace(button, () => undo(decision)));

async function undo(decision) {
  await change("POST", "decisions/undo", { json: { decision } });
  notify("The decision is undone.");
}

// The button goes with its row, so the focus moves to the button that takes its place.
async function keepingPlace(button, act) {
  const alike = () => [...document.querySelectorAll(`[data-action="${button.dataset.action}"]`)].filter((other) => other.checkVisibility());
  const position = alike().indexOf(button);
  const result = await act();
  const left = alike();
  (left[position] ?? left.at(-1) ?? element("results-heading"))?.focus({ preventScroll: true });
  return result;
}
