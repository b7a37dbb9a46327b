// The block diagram, shaded by utilisation.
"use strict";

{
  const shade = (share) => d3.interpolateBlues(0.02 + 0.9 * share);
  d3.select("#shades").style("background", `linear-gradient(to right, ${d3.ticks(0, 1, 10).map(shade)})`);

  const works = (unit, state) => (unit.states.length ? unit.states.includes(state.name) : state.kind === "busy");
  const busy = (unit) => shareOfRun(d3.sum(PARTS.get(unit.part).states, (s) => (works(unit, s) ? s.cycles : 0)));
  const carries = (tier) => tier?.shape === "bus" || tier?.shape === "ring";

  TIERS.forEach((tier, i) => {
    const modules = tier.shape === "modules";
    const row = d3.select("#diagram").append("div").attr("class", `tier ${tier.shape}`)
      .classed("many", tier.blocks.length > 2)
      .classed("joins-up", modules && carries(TIERS[i - 1]))
      .classed("joins-down", modules && carries(TIERS[i + 1]));
    const shared = tier.blocks.every((block) => block.caption === tier.blocks[0].caption);
    const side = row.append("div");
    side.append("h3").text(tier.title);
    side.append("p").attr("class", "help").text(shared ? tier.blocks[0].caption : "");

    const block = row.append("div").attr("class", "blocks")
      .selectAll("div").data(tier.blocks).join("div").attr("class", "block");
    block.append("b").text((d) => d.name);
    if (!shared) {
      block.append("p").attr("class", "help").text((d) => d.caption);
    }
    block.append("div").attr("class", "units")
      .selectAll("div").data((d) => d.units).join("div").attr("class", "unit")
      .attr("title", (unit) => unit.part)
      .style("background", (unit) => shade(busy(unit)))
      .style("color", (unit) => (busy(unit) > 0.62 ? "#fff" : null))
      .text((unit) => `${unit.label} ${percent(busy(unit))}`);
  });
}
