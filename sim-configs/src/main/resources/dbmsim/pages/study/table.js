// Every point's figures, with links to its runs.
"use strict";

{
  const words = (title, text) => ({ title, text });
  const number = (title, text) => ({ title, text, number: true });
  const size = (value) => (value < 1e4 ? grouped(value) : d3.format(".3~s")(value));
  const columns = [
    words("machine", (point) => point.machine),
    words("workload", (point) => point.workload),
    ...DATA.keys.map((key, k) => number(key, (point) => point.values[k])),
    number("cycles", (point) => grouped(Math.round(point.cycles))),
    number("time", (point) => duration(point.seconds) + (point.spread ? ` ± ${duration(point.spread)}` : "")),
    number("speed-up", (point) => (point.speed_up === null ? "" : d3.format(",.3~r")(point.speed_up))),
    number("floor", (point) => (point.floor === null ? "" : duration(point.floor))),
    number("load", (point) => percent(point.load_seconds / point.seconds || 0)),
    words("busiest", (point) => `${point.bottleneck.part} ${percent(point.bottleneck.share)}`),
    ...[...MEASURES].slice(2).map(([key, title]) => number(title, (point) => size(point.cost[key]))),
  ];

  d3.select("#table .help").text(`Speed-up is against ${DATA.baseline}.`);
  const table = d3.select("#table table");
  table.append("thead").append("tr").selectAll("th").data([...columns, words("runs")]).join("th")
    .classed("number", (column) => column.number).text((column) => column.title);
  const row = table.append("tbody").selectAll("tr").data(POINTS).join("tr");
  for (const column of columns) {
    row.append("td").classed("number", column.number).text(column.text);
  }
  row.append("td").selectAll("a").data((point) => point.hrefs).join("a")
    .attr("href", (href) => href).text((href, i, all) => (all.length > 1 ? `${i + 1} ` : "open"));
}
