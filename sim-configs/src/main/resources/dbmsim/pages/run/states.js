// A stacked bar of states for each part, and a table of functions for each processor that executes a program.
"use strict";

for (const parts of FAMILIES) {
  const family = d3.select("#states").append("div").attr("class", "family");
  const row = family.append("section").selectAll("div").data(parts).join("div").attr("class", "bar-row");
  row.append("span").text((part) => part.name);
  row.append("div").attr("class", "bar")
    .selectAll("div").data((part) => part.states.filter((state) => state.cycles > 0)).join("div")
    .style("width", (state) => `${100 * shareOfRun(state.cycles)}%`)
    .style("background", (state) => state.colour)
    .attr("title", (s) => `${s.name} (${s.description}): ${count(s.cycles, "cycle")}, ${percent(shareOfRun(s.cycles))}`);
  family.append("div").attr("class", "ticks")
    .selectAll("span").data(["0", "50% of the time", "100%"]).join("span").text((tick) => tick);

  const states = d3.groups(parts.flatMap((part) => part.states), (state) => state.name)
    .map(([, same]) => ({ ...same[0], mean: d3.mean(same, (state) => state.cycles) }))
    .filter((state) => state.mean > 0);
  legend(family.append("div"), states.map((state) => ({
    colour: state.colour,
    text: `${state.name} ${percent(shareOfRun(state.mean))}`,
    title: state.description,
  })));
}

d3.select("#functions").property("hidden", DATA.profiles.length === 0);
for (const { processor, functions } of DATA.profiles) {
  const total = d3.sum(functions, (row) => row.cycles);
  const table = d3.select("#functions .profiles").append("table");
  table.append("tr").selectAll("th").data([processor, "Cycles", "Share", ""]).join("th").text((title) => title);
  for (const { name, cycles } of functions) {
    const row = table.append("tr");
    row.selectAll("td").data([name, grouped(cycles), percent(cycles / total)]).join("td").text((cell) => cell);
    row.append("td").append("div").attr("class", "bar").append("div").style("width", `${(100 * cycles) / total}%`);
  }
}
