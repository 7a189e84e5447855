// The page of a PDF with a finding's place marked: a strip of it in the finding, and all of it on request.

import { element, onAction } from "./page.js";
import { ask } from "./server.js";

const SVG = "http://www.w3.org/2000/svg";
// In a strip narrower than this, the page is cut at the sides and not shrunk.
const LEAST_PAGE_WIDTH = 720;
const MARK_MARGIN = 4;
const PICTURES_KEPT = 40;

const pictures = new WeakMap();
const recent = new Map();
const watched = new Set();
const resizing = new ResizeObserver((entries) => entries.forEach(({ target }) => frame(target)));
const nearing = new IntersectionObserver(
  (entries) => entries.filter((entry) => entry.isIntersecting).forEach(({ target }) => loadInTurn(target)),
  { rootMargin: "600px" },
);
let turn = Promise.resolve();

export function showPages(region) {
  for (const strip of watched) {
    if (strip.isConnected) continue;
    watched.delete(strip);
    nearing.unobserve(strip);
    resizing.unobserve(strip);
  }
  for (const strip of region.querySelectorAll(".strip")) {
    if (!watched.has(strip)) nearing.observe(strip);
    watched.add(strip);
  }
}

// One at a time, so that pictures never use up the browser's few connections to the server.
function loadInTurn(strip) {
  nearing.unobserve(strip);
  turn = turn.then(() => strip.isConnected && load(strip));
}

// Findings come and go as the filter changes, and their pictures need not be drawn anew.
async function fetched(address) {
  if (!recent.has(address)) recent.set(address, await (await ask("GET", address)).json());
  const picture = recent.get(address);
  if (recent.size > PICTURES_KEPT) recent.delete(recent.keys().next().value);
  return picture;
}

async function load(strip) {
  try {
    pictures.set(strip, await fetched(strip.dataset.picture));
    strip.firstElementChild.replaceWith(drawn(pictures.get(strip)));
    resizing.observe(strip);
  } catch (error) {
    strip.firstElementChild.textContent = `The page cannot be shown. ${error.message}`;
    strip.disabled = true;
  }
}

function shape(name, attributes) {
  const node = document.createElementNS(SVG, name);
  for (const [key, value] of Object.entries(attributes)) node.setAttribute(key, value);
  return node;
}

function drawn({ image, width, height, boxes }) {
  const svg = shape("svg", { viewBox: `0 0 ${width} ${height}`, class: "sheet", "aria-hidden": true });
  svg.append(shape("image", { href: image, width, height }));
  for (const [left, top, right, bottom] of boxes) {
    const size = { width: right - left + 2 * MARK_MARGIN, height: bottom - top + 2 * MARK_MARGIN };
    svg.append(shape("rect", { x: left - MARK_MARGIN, y: top - MARK_MARGIN, rx: MARK_MARGIN, ...size }));
  }
  return svg;
}

function frame(strip) {
  if (!strip.clientWidth) return;
  const { width, height, boxes } = pictures.get(strip);
  const scale = Math.max(strip.clientWidth, LEAST_PAGE_WIDTH) / width;
  const [across, down] = [strip.clientWidth / scale, strip.clientHeight / scale];
  const [left, top, right, bottom] = boxes[0] ?? [0, 0, 0, 0];
  const start = (middle, part, whole) => Math.max(0, Math.min(middle - part / 2, whole - part));
  const corner = [start((left + right) / 2, across, width), start((top + bottom) / 2, down, height)];
  strip.firstElementChild.setAttribute("viewBox", [...corner, across, down].join(" "));
}

onAction("enlarge", async ({ caption, picture }, strip) => {
  const sheet = drawn(pictures.get(strip) ?? (await fetched(picture)));
  element("page-heading").textContent = caption;
  element("page-sheet").replaceChildren(sheet);
  element("page-dialog").showModal();
  sheet.querySelector("rect")?.scrollIntoView({ block: "center", inline: "center" });
});
