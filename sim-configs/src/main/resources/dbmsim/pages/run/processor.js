// Processors that execute a program: their cycles by function, and their instructions at the cursor.
"use strict";

const INSTRUCTIONS_BEFORE = 5;
const INSTRUCTIONS_AFTER = 2;

/** Shows the panel of the processor `name`, and gives what updates it for a cycle. */
function processorInspector(name) {
  const pc = SIGNALS.get(`${name}.pc`);
  const panel = d3.select("#instructions").text("").append("div").attr("class", "inspector");
  const left = panel.append("div").attr("class", "listing");
  left.append("h3").text(`${name}: instructions as executed, with the cycle in which each began`);
  const listing = left.append("div");
  const registers = [..."da"].flatMap((kind) => d3.range(8).map((n) => kind + n)).concat("sp", "sr")
    .map((label) => ({ label, signal: SIGNALS.get(`${name}.${label}`) }))
    .filter(({ signal }) => signal !== undefined);
  const cells = panel.append("div").attr("class", "register-file").selectAll("span").data(registers).join("span");
  const digits = grouped(WAVEFORM.to).length;
  // The window's first instruction may have begun before it.
  const began = (index) => (index === 0 ? "" : grouped(pc.cycles[index])).padStart(digits);
  const line = (index) => (index in pc.cycles ? `${began(index)}  ${pc.text(index)}` : "");

  return (cycle) => {
    const current = pc.indexAt(cycle);
    listing.selectAll("div").data(d3.range(current - INSTRUCTIONS_BEFORE, current + INSTRUCTIONS_AFTER + 1)).join("div")
      .classed("current", (index) => index === current)
      .text(line);
    cells.text(({ label, signal }) => `${label} ${signal.textAt(cycle)}`)
      .classed("changed", ({ signal }) => signal.indexAt(cycle) !== signal.indexAt(pc.cycles[current] - 1));
  };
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
