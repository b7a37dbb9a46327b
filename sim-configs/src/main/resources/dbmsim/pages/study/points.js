// The study's points, and the page's heading.
"use strict";

const MEASURES = new Map([
  ["total", "everything, in transistors (estimated)"],
  ["transistors", "silicon alone, in transistors"],
  ["gates", "gates"],
  ["rom_bits", "ROM bits"],
  ["ram_bits", "RAM bits"],
  ["chips", "bubble chips"],
  ["processors", "processors"],
]);

const POINTS = DATA.points.map(({ entry, transistors, total }) => ({
  ...entry,
  cost: { ...entry.cost, transistors, total },
  hrefs: entry.links.map((link) => link.split("/").map(encodeURIComponent).join("/")),
}));
const MACHINES = [...new Set(POINTS.map((point) => point.machine))];
const BY_WORKLOAD = d3.groups(POINTS, (point) => point.workload);

/** What tells a point from the others of its workload, leaving out the key at `except`. */
function labelOf(point, except) {
  const short = (key) => key.split(".").at(-1);
  const name = (key) => (DATA.keys.filter((other) => short(other) === short(key)).length > 1 ? key : short(key));
  const values = DATA.keys.flatMap((key, i) => (i === except || !point.values[i] ? [] : `${name(key)} ${point.values[i]}`));
  return (MACHINES.length > 1 || values.length === 0 ? [point.machine, ...values] : values).join(", ");
}

document.title = DATA.name;
d3.select("#title").text(DATA.name);
d3.select("#description").text(DATA.description);
d3.select("#remarks").selectAll("p").data(DATA.remarks).join("p").text((remark) => remark);
d3.select("#differences").property("hidden", DATA.differences.length === 0)
  .select("table").selectAll("tr").data(DATA.differences).join("tr").each(function (cells, row) {
    cells.forEach((cell) => d3.select(this).append(row === 0 ? "th" : "td").text(cell));
  });
