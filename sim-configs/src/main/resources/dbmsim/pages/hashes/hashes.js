// A histogram of the buckets for each coder and set of keys.
"use strict";

const WIDTH = DATA.sets.length > 1 ? 248 : 860;
const fixed = d3.format(",.2f");
const isPoor = (score) => score.msd > score.expected_high;

function histogram(score) {
  const mean = d3.mean(score.buckets);
  const x = d3.scaleLinear([0, score.buckets.length], [40, WIDTH - 10]);
  const y = d3.scaleLinear([0, Math.max(3 * mean, d3.max(score.buckets))], [52, 6]).nice(2);
  const svg = d3.select(this).append("svg").attr("width", WIDTH).attr("height", 70);
  const steps = d3.area((count, bucket) => x(bucket), y(0), y).curve(d3.curveStepAfter);
  svg.append("path").attr("d", steps([...score.buckets, 0])).attr("fill", PALETTE[isPoor(score) ? 5 : 0]);
  svg.append("path").attr("d", `M${x(0)},${y(mean)}H${x.range()[1]}`).attr("stroke", "#000").attr("stroke-width", 0.6);
  svg.append("g").attr("transform", `translate(${x(0)},0)`).call(d3.axisLeft(y).tickValues(y.domain()).tickFormat(grouped).tickSize(2))
    .append("text").attr("x", -5).attr("y", 32).attr("fill", "currentColor").text("keys");
  svg.append("g").attr("transform", `translate(0,${y(0)})`).call(d3.axisBottom(x).tickValues([0, 255]).tickSize(2))
    .append("text").attr("x", d3.mean(x.range())).attr("y", 13).attr("fill", "currentColor").text("bucket");
}

document.title = "Hash coders";
const head = d3.select("table").append("thead").append("tr");
head.append("th").text("Coder");
DATA.sets.forEach((set, i) => {
  const { expected_low: low, expected_high: high } = DATA.rows[0][i];
  const cell = head.append("th").text(set.name);
  cell.append("p").attr("class", "help").text(set.description);
  cell.append("p").attr("class", "help").text(`${count(set.keys, "key")}; by chance ${fixed(low)} to ${fixed(high)}`);
});

const row = d3.select("table").append("tbody").selectAll("tr").data(DATA.rows).join("tr");
const coder = row.append("td").attr("title", ([score]) => Object.entries(score.settings).map((pair) => pair.join(": ")).join("\n"));
coder.append("b").text(([score]) => score.method.replaceAll("+", " + "));
coder.append("p").attr("class", "help").text(([score]) =>
  `${count(score.cycles, "cycle")}${score.derived === "both" ? "" : " (q)"}, `
  + `${count(score.gates, "gate")}${score.derived === "neither" ? " (q)" : ""}`);
row.selectAll("td.score").data((scores) => scores).join("td").attr("class", "score").each(histogram)
  .insert("div", "svg").classed("alarm", isPoor)
  .text((score) => `MSD ${fixed(score.msd)}${score.stuck_bits.length ? `, stuck bits ${score.stuck_bits.join(", ")}` : ""}`);
