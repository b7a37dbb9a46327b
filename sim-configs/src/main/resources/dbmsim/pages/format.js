// Numbers, units and colours, the same on every page.
"use strict";

// The colours of Okabe and Ito, which people with colour blindness can tell apart.
const PALETTE = ["#0072b2", "#e69f00", "#009e73", "#cc79a7", "#56b4e9", "#d55e00", "#f0e442"];

/** The nth colour. Beyond the palette, its colours return darker. */
const colour = (n) =>
  d3.color(PALETTE[n % PALETTE.length]).darker(Math.floor(n / PALETTE.length) % 3).formatHex();

const grouped = d3.format(",");
const percent = (share) => (share > 0 && share < 0.005 ? "<1%" : d3.format(".0%")(share));
const count = (n, thing) => `${grouped(n)} ${thing}${n === 1 ? "" : "s"}`;

/** The largest unit of time that leaves `seconds` a whole part, as [name, length]. */
const timeUnit = (seconds) =>
  [["s", 1], ["ms", 1e-3], ["µs", 1e-6]].find(([, length]) => seconds >= length) ?? ["ns", 1e-9];

function duration(seconds) {
  const [name, length] = timeUnit(seconds);
  return `${d3.format(",.3~r")(seconds / length)} ${name}`;
}

/** Fills `parent` with a swatch for each {colour, text, title}. */
function legend(parent, entries) {
  const entry = parent.classed("legend", true).selectAll("span").data(entries).join("span").text("");
  entry.attr("title", (d) => d.title ?? null);
  entry.append("i").style("background", (d) => d.colour);
  entry.append(() => document.createElement("bdi")).text((d) => d.text);
}
