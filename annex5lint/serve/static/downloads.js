// A download is fetched first, so that a wait or a failure shows on the page and not in a broken file.

import { notify, onAction } from "./page.js";
import { ask } from "./server.js";
import { refresh } from "./view.js";

const MILLISECONDS_TO_SAVE = 60_000;
const underWay = new Set();

onAction("download", async ({ what }, button) => {
  button.closest("[popover]")?.hidePopover();
  button.closest("dialog")?.close();
  if (underWay.has(what)) return;
  underWay.add(what);
  notify("Preparing the download…", { stays: true });
  try {
    const response = await ask("GET", `download/${what}`);
    const name = decodeURIComponent(response.headers.get("X-Name"));
    const remark = decodeURIComponent(response.headers.get("X-Remark"));
    save(await response.blob(), name);
    notify(`${name} is in your downloads. ${remark}`, { stays: remark !== "" });
    await refresh({ ifChanged: true });
  } finally {
    underWay.delete(what);
  }
});

function save(blob, name) {
  const link = Object.assign(document.createElement("a"), { href: URL.createObjectURL(blob), download: name });
  link.click();
  setTimeout(() => URL.revokeObjectURL(link.href), MILLISECONDS_TO_SAVE);
}
