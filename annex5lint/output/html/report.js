"use strict";

const SHOWN_PER_CLICK = 200;
const filters = document.getElementById("filters");
const fields = filters.elements;

const sections = Array.from(document.querySelectorAll("section.rule"), (element) => ({
  element,
  more: element.querySelector(".more"),
  rows: Array.from(element.querySelectorAll("li"), (row) => ({ element: row, file: row.dataset.file })),
  limit: Number(element.dataset.shown),
}));
const total = sections.reduce((sum, section) => sum + section.rows.length, 0);

// A typed space finds a no-break space too.
const plain = (text) => text.toLowerCase().replace(/\s+/g, " ");

function wanted() {
  const checked = filters.querySelectorAll("[name=severity]:checked");
  return {
    severities: Array.from(checked, (box) => box.value),
    rule: fields.rule.value,
    file: fields.file.value,
    search: plain(fields.search.value).trim(),
  };
}

function rowMatches(row, { file, search }) {
  if (file && row.file !== file) return false;
  return !search || (row.text ??= plain(row.element.textContent)).includes(search);
}

// Returns how many of the section's findings match.
function updateSection(section, filter) {
  const { rule, severity } = section.element.dataset;
  const included = filter.severities.includes(severity) && (!filter.rule || filter.rule === rule);
  const limit = fields.unfold.checked ? Infinity : section.limit;
  let matches = 0;
  for (const row of included ? section.rows : []) {
    const hidden = !rowMatches(row, filter) || ++matches > limit;
    if (row.element.hidden !== hidden) row.element.hidden = hidden;
  }
  section.element.hidden = matches === 0;
  section.more.hidden = matches <= limit;
  section.more.textContent = `${matches - limit} more of this rule`;
  return matches;
}

function update() {
  const filter = wanted();
  const matches = sections.reduce((sum, section) => sum + updateSection(section, filter), 0);
  const share = matches === total ? "" : `${matches} of `;
  document.getElementById("status").textContent = `${share}${total} finding${total === 1 ? "" : "s"}`;
}

function refold() {
  for (const section of sections) section.limit = Number(section.element.dataset.shown);
  update();
}

filters.addEventListener("input", refold);
filters.addEventListener("change", (event) => event.target.tagName === "SELECT" && refold());
filters.addEventListener("submit", (event) => event.preventDefault());
// The fields still hold their old values while this event runs.
filters.addEventListener("reset", () => setTimeout(refold));

for (const section of sections) {
  section.more.addEventListener("click", () => {
    section.limit += SHOWN_PER_CLICK;
    update();
  });
}

document.getElementById("counts").addEventListener("click", (event) => {
  for (const name of ["rule", "file"]) {
    const value = event.target.dataset[name];
    if (value === undefined) continue;
    fields[name].value = fields[name].value === value ? "" : value;
    refold();
    filters.scrollIntoView();
  }
});

update();
