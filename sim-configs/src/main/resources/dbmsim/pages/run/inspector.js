// A coprocessor at the cursor: its microinstruction, registers and stack of SATs and HACs.
// A processor there: the instructions that it executed, and its registers.
"use strict";

const LISTING_LINES = 9;
const INSTRUCTIONS_BEFORE = 5;
const INSTRUCTIONS_AFTER = 2;

function drawListing(parent, upc, cycle) {
  const address = upc.numberAt(cycle);
  const first = Math.max(0, address - (LISTING_LINES >> 1));
  // The address after the last microinstruction stands for "idle", and is no part of the listing.
  const idle = Object.keys(upc.names).length - 1;
  const text = (line) => {
    if (address === idle) {
      return line === idle ? upc.names[idle] : "";
    }
    return line < idle ? `${String(line).padStart(3)} ${upc.names[line]}` : "";
  };
  parent.selectAll("div").data(d3.range(first, first + LISTING_LINES)).join("div")
    .classed("current", (line) => line === address)
    .attr("title", (line) => text(line) || null)
    .text(text);
}

/** Source bits above target bits, and a line through both at the HAC's address. */
function drawSat(canvas, { source, target, address }, cycle) {
  Object.assign(canvas, { width: Math.max(512, Math.min(source.width, 4096)), height: 18 });
  const context = canvas.getContext("2d");
  const cell = canvas.width / source.width;
  const sets = [source, target].map((half) => half.bits(half.indexAt(cycle)));
  sets.forEach((bits, half) => {
    context.fillStyle = PALETTE[half];
    bits.forEach((bit) => context.fillRect(bit * cell, 2 + 7 * half, Math.max(1, cell), 7));
  });
  context.fillStyle = "#000";
  context.fillRect((address.numberAt(cycle) + 0.5) * cell - 1, 0, 2, 18);
  canvas.title = `source {${sets[0].join(" ")}}\ntarget {${sets[1].join(" ")}}`;
}

/** Shows the panel of the coprocessor `name`, and gives what updates it for a cycle. */
function inspector(name) {
  const signal = (inner) => SIGNALS.get(`${name}.${inner}`);
  const panel = d3.select("#inspectors").text("").append("div").attr("class", "inspector");
  const left = panel.append("div").attr("class", "listing");
  left.append("h3").text(`${name}: microprogram`);
  const listing = left.append("div");
  const right = panel.append("div");
  const registers = right.append("p").attr("class", "registers");

  const levels = d3.range(SIGNALS.size).map((level) => ({
    level,
    coder: signal(`coder${level}.address`),
    source: signal(`sat${level}.source`),
    target: signal(`sat${level}.target`),
    address: signal(`hac${level}.address`),
    same: signal(`hac${level}.same`),
  })).filter((level) => Object.values(level).every((part) => part !== undefined)).reverse();
  const table = right.append("table").attr("class", "stack").property("hidden", levels.length === 0);
  const head = table.append("thead").append("tr").selectAll("th")
    .data(["Stack", "Coder", "SAT", "HAC", "Same"]).join("th").text((title) => title);
  legend(head.filter((title) => title === "SAT").text("").append("div"), [
    { colour: PALETTE[0], text: "SAT source bits" },
    { colour: PALETTE[1], text: "target bits" },
    { colour: "#000", text: `HAC, over buckets 0 to ${(levels[0]?.source.width ?? 1) - 1}` },
  ]);
  const row = table.append("tbody").selectAll("tr").data(levels).join("tr");
  const [place, coder, sat, hac, same] = d3.range(5).map(() => row.append("td"));
  const canvas = sat.append("canvas");

  return (cycle) => {
    drawListing(listing, signal("upc"), cycle);
    registers.text(["state", "side", "identical", "queue", "key"].filter(signal)
      .map((inner) => `${inner}: ${signal(inner).textAt(cycle)}`).join("   "));
    const isCurrent = (d) => d.level === signal("sp")?.numberAt(cycle);
    row.classed("current", isCurrent);
    place.text((d) => `${d.level}${isCurrent(d) ? " ◂ sp" : ""}`);
    coder.text((d) => d.coder.textAt(cycle));
    hac.text((d) => d.address.textAt(cycle));
    same.text((d) => d.same.textAt(cycle));
    canvas.each(function (d) {
      drawSat(this, d, cycle);
    });
  };
}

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
