// The papers' plots, and the table of claims.
"use strict";

d3.select("#summary").text(DATA.summary);
d3.select("#figures").attr("hidden", DATA.figures.length ? null : "");

for (const { title, note, across, up, series } of DATA.figures) {
  const place = d3.select(".plots").append("div");
  const tip = ({ x, y }) => `${tickText(x)}: ${d3.format(",.3~r")(y)}`;
  const marks = series.map(({ name, simulated, formula }) => ({
    name,
    points: simulated.map((point) => ({ ...point, tip: `${name}, ${tip(point)}` })),
    line: formula.length ? "none" : undefined,
  }));
  const lines = series.map(({ formula }, i) => ({ name: "formula", points: formula, line: "dashed", colour: colour(i) }));
  const keys = marks.flatMap((mark, i) => [{ ...mark, colour: colour(i), shape: i }, lines[i]]);
  const xTicks = series[0].formula.length ? new Map(series[0].formula.map(({ x }) => [x, tickText(x)])) : undefined;
  curves(place, { title, xLabel: across, yLabel: up, xTicks, series: keys.filter(({ points }) => points.length) });
  place.append("p").attr("class", "help").text(note);
}

const verdictColumn = DATA.headings.indexOf("Verdict");
const table = d3.select("table");
const addCells = (row, tag, cells) =>
  row.selectAll(tag).data(cells).join(tag).classed("number", (_, i) => i >= 1 && i <= 3).text(String);
addCells(table.append("thead").append("tr"), "th", DATA.headings);
for (const { source, claim, rows, controls, reasons } of DATA.sections) {
  const body = table.append("tbody");
  const wide = (kind) => body.append("tr").attr("class", kind).append("td").attr("colspan", DATA.headings.length);
  const statement = wide("statement");
  statement.append("b").text(`${source}. `);
  statement.append("span").text(claim);
  rows.forEach((cells) => addCells(body.append("tr").attr("class", cells[verdictColumn]), "td", cells));
  controls.forEach((control) => wide("reason").text(`Control: ${control}`));
  reasons.forEach((reason) => wide("reason").text(`Why: ${reason}`));
}
