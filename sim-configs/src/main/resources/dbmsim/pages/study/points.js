// The study's points, and the page's heading.
"use strict";

const MEASURES = new Map([
  ["transistors", "transistors (estimated)"],
  ["gates", "gates"],
  ["rom_bits", "ROM bits"],
  ["ram_bits", "RAM bits"],
  ["chips", "bubble chips"],
  ["processors", "processors"],
]);

const POINTS = DATA.points.map(({ entry, transistors }) => ({
  ...entry,
  cost: { ...entry.cost, transistors },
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
d3.select("#starts").text(d3.groups(POINTS, (point) => point.start).map(([start, points]) =>
  `The data starts ${start === "disk" ? "on disk" : "in memory"} for ${[...new Set(points.map((p) => p.machine))].join(", ")}.`).join(" "));
