// The tree of operators, with the rows that each gave and when it was at work.
"use strict";

{
  const operators = DATA.subject.ending?.operators ?? [];
  const cycles = Math.max(1, DATA.subject.ending?.cycles ?? 0);
  const body = d3.select("#operators").property("hidden", operators.length === 0).select("tbody");
  for (const { name, depth, rows, from, to } of operators) {
    const row = body.append("tr").attr("title", `cycles ${grouped(from)} to ${grouped(to)}`);
    row.append("td").text(name).style("padding-left", `${depth + 1}ch`);
    row.append("td").text(grouped(rows));
    row.append("td").text(duration((to - from) / DATA.clock_hz));
    row.append("td").append("div").attr("class", "bar").style("width", "min(40vw, 480px)")
      .append("div")
      .style("margin-left", `${(100 * from) / cycles}%`)
      .style("width", `max(1px, ${(100 * (to - from)) / cycles}%)`);
  }
}
