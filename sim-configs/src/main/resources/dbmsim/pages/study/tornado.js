// What halving and doubling each assumption does to a speed-up or a time.
"use strict";

/**
 * Draws the widest bars. Each starts at zero, which stands for the unchanged value.
 * @param {Parent} parent
 * @param {Tornado} tornado
 */
function drawTornado(parent, { label, baseline, value, least, most, bars }) {
  const ROW = 22;
  const MOST_ROWS = 12;
  const MOST_LETTERS = 48;
  const text = baseline === null ? duration : d3.format(",.3~r");
  /** @param {number} changed */
  const change = (changed) => 100 * (changed / value - 1);
  const rows = bars.slice(0, MOST_ROWS).filter((bar) =>
    [bar.halved, bar.doubled].some((end) => end !== null && Math.abs(change(end)) >= 0.05));
  const names = rows.map(({ assumption }) =>
    (assumption.length > MOST_LETTERS ? `${assumption.slice(0, MOST_LETTERS - 1)}…` : assumption));
  const measure = baseline === null ? "time" : "speed-up";
  const title = `${label}: ${measure} ${text(value)}, from ${text(least)} to ${text(most)}`;
  if (rows.length === 0) {
    parent.append("p").text(`${title}. No assumption moves it by as much as 0.05%.`);
    return;
  }

  /** @type {{name: "halved" | "doubled", colour: string}[]} */
  const keys = [{ name: "halved", colour: PALETTE[1] }, { name: "doubled", colour: PALETTE[0] }];
  const left = 14 + LETTER_WIDTH * Math.max(...names.map((name) => name.length));
  const plot = new Plot(parent, { title, keys, left, height: ROW * rows.length + 4 });
  const x = d3.scaleLinear([change(least), change(most)], plot.across).nice(6);
  const ticks = new Map(x.ticks(6).map((tick) => [tick, tick === 0 ? "0" : d3.format("+~r")(tick)]));
  plot.xAxis(x, `change in ${measure}${baseline === null ? "" : ` over ${baseline}`} (%)`, ticks);

  rows.forEach((bar, i) => {
    const top = plot.up[1] + ROW * i + 4;
    plot.item({ tip: bar.assumption }).append("text").attr("x", left - 6).attr("y", top + 12)
      .attr("text-anchor", "end").text(names[i]);
    keys.forEach(({ name, colour }, half) => {
      const end = bar[name];
      if (end !== null) {
        plot.item({ tip: `${bar.assumption} ${name}: ${text(end)}` }).append("rect")
          .attr("x", Math.min(x(0), x(change(end)))).attr("width", Math.abs(x(change(end)) - x(0)))
          .attr("y", top + 8 * half).attr("height", 8).attr("fill", colour);
      }
    });
  });

  /** @param {number} at */
  const upright = (at) =>
    plot.svg.append("path").attr("d", `M${x(change(at))},${plot.up[0]}V${plot.up[1]}`).attr("stroke", "#1b2430");
  upright(value);
  if (baseline !== null && least < 1 && most > 1) {
    upright(1).attr("stroke-dasharray", "4 3");
    plot.svg.append("text").attr("x", x(change(1))).attr("y", plot.up[1] - 3).attr("text-anchor", "middle")
      .text("level");
  }
}

d3.select("#sensitivity").property("hidden", DATA.sensitivity === null);
for (const { title, verdict, tornadoes } of DATA.sensitivity?.contests ?? []) {
  const contest = d3.select("#contests").append("div").style("margin-top", "16px");
  contest.append("h3").text(title);
  contest.append("p").attr("class", "verdict").text(verdict);
  const plots = contest.append("div").attr("class", "plots");
  tornadoes.forEach((tornado) => drawTornado(plots, tornado));
}
d3.select("#untried").selectAll("p").data(DATA.sensitivity?.remarks ?? []).join("p").text((remark) => remark);
