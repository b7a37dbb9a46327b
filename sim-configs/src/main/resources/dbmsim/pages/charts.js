// Curves and bars.
"use strict";

/**
 * Draws series of {name, points, line}; a point is {x, y, spread, href, tip}.
 * `line` is "solid" by default, or "dashed", "steps" or "none". Dashed and stepped lines have no marks.
 * `xTicks` maps values to their text.
 */
function curves(parent, { title, xLabel, yLabel, series, xTicks, ordinal = false }) {
  const keys = series.map((one, i) => ({ name: one.name, colour: colour(i), shape: i, ...one }));
  const plot = new Plot(parent, { title, keys: keys.length > 1 ? keys : [] });
  const points = series.flatMap((one) => one.points);
  const xs = points.map((point) => point.x);
  const x = ordinal
    ? d3.scaleLinear([d3.min(xs) - 0.5, d3.max(xs) + 0.5], plot.across)
    : scaleFor(xs, plot.across, 7.9);
  const y = scaleFor(points.map((point) => point.y + (point.spread ?? 0)), plot.up, x.log ? 4 : 20);
  plot.xAxis(x, xLabel, xTicks?.size <= 12 ? xTicks : null);
  plot.yAxis(y, yLabel);

  for (const key of keys.filter(({ line }) => line !== "none")) {
    const path = d3.line((point) => x(point.x), (point) => y(point.y))
      .curve(key.line === "steps" ? d3.curveStepAfter : d3.curveLinear);
    plot.svg.append("path").attr("class", key.line ?? "solid").attr("d", path(d3.sort(key.points, (point) => point.x)) + (key.line === "steps" ? `H${plot.across[1]}` : ""))
      .attr("fill", "none").attr("stroke", key.colour).attr("stroke-width", 1.8).attr("stroke-linecap", "round")
      .attr("stroke-dasharray", key.line === "dashed" ? "5 3" : null);
  }
  for (const key of keys.filter(({ line }) => !line || line === "none")) {
    for (const point of key.points) {
      const item = plot.item(point);
      if (point.spread) {
        const low = Math.max(y.domain()[0], point.y - point.spread);
        item.append("path").attr("d", `M${x(point.x)},${y(low)}V${y(point.y + point.spread)}`).attr("stroke", key.colour);
      }
      plot.mark(item, key).attr("transform", `translate(${x(point.x)},${y(point.y)})`);
    }
  }
}

/**
 * Draws rows of {label, note, spread, href, tip, parts}; a part is {name, value, colour}.
 * Bars start from zero. Rows of one part that span a wide range get a log scale, and dots.
 */
function bars(parent, { title, xLabel, rows }) {
  const ROW = 19;
  const clip = (text) => (text.length > 46 ? `${text.slice(0, 45)}…` : text);
  const parts = d3.groups(rows.flatMap((row) => row.parts), (part) => part.name).map(([, same]) => same[0]);
  const plot = new Plot(parent, {
    title,
    keys: parts.length > 1 ? parts : [],
    left: 14 + LETTER_WIDTH * d3.max(rows, (row) => clip(row.label).length),
    height: ROW * rows.length + 4,
  });
  plot.across[1] -= LETTER_WIDTH * d3.max(rows, (row) => (row.note ?? "").length) - 16;
  const total = (row) => d3.sum(row.parts, (part) => part.value);
  const x = scaleFor(rows.map((row) => total(row) + (row.spread ?? 0)), plot.across, parts.length > 1 ? Infinity : 30);
  const at = (value) => x(Math.max(x.domain()[0], value));
  plot.xAxis(x, xLabel);

  rows.forEach((row, i) => {
    const item = plot.item(row).attr("transform", `translate(0,${plot.up[1] + ROW * i + 4})`);
    item.append("text").attr("x", plot.across[0] - 6).attr("y", 11).attr("text-anchor", "end").text(clip(row.label));
    let sum = 0;
    for (const part of row.parts) {
      const mark = x.log
        ? item.append("circle").attr("cx", at(part.value)).attr("cy", 7).attr("r", 4)
        : item.append("rect").attr("x", at(sum)).attr("width", at(sum + part.value) - at(sum)).attr("height", ROW - 5);
      mark.attr("fill", part.colour).attr("stroke", "#0003").attr("stroke-width", 0.5);
      sum += part.value;
    }
    if (row.spread) {
      item.append("path").attr("d", `M${at(sum - row.spread)},7H${at(sum + row.spread)}`).attr("stroke", "#000");
    }
    item.append("text").attr("x", at(sum + (row.spread ?? 0)) + (x.log ? 8 : 5)).attr("y", 11).text(row.note ?? "");
  });
}
