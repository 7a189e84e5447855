// What all parts of the page share: finding elements, running actions, and speaking to the reviewer.

const SECONDS_OF_A_NOTICE = 10;
let noticeTimer;

export const element = (id) => document.getElementById(id);

export const counted = (count, noun) => `${count} ${noun}${count === 1 ? "" : "s"}`;

// A handler whose failure the reviewer gets to see.
export function reporting(handler) {
  return async (...values) => {
    try {
      await handler(...values);
    } catch (error) {
      notify(error.message, { isProblem: true });
    }
  };
}

// Buttons come and go with the findings, so clicks are caught at the top.
export function onAction(name, handler) {
  const run = reporting(handler);
  document.addEventListener("click", (event) => {
    const button = event.target.closest(`[data-action="${name}"]`);
    if (button) run(button.dataset, button);
  });
}

export function onSubmit(dialog, handler) {
  const run = reporting(handler);
  dialog.querySelector("form").addEventListener("submit", (event) => {
    event.preventDefault();
    dialog.close();
    run(event.target.elements);
  });
}

export function notify(text, { isProblem = false, undo, stays = isProblem } = {}) {
  const notice = element("notice");
  notice.classList.toggle("problem", isProblem);
  notice.hidden = false;
  element("notice-text").textContent = text;
  element("notice-undo").hidden = !undo;
  element("notice-undo").onclick = reporting(() => (dismiss(), undo()));
  announce(text);
  clearTimeout(noticeTimer);
  if (!stays) noticeTimer = setTimeout(() => notice.matches(":hover, :focus-within") || dismiss(), SECONDS_OF_A_NOTICE * 1000);
}

export function dismiss() {
  element("notice").hidden = true;
}

export function announce(text) {
  element("announcer").textContent = text;
}

onAction("dismiss", dismiss);
onAction("close", (_, button) => button.closest("dialog").close());
