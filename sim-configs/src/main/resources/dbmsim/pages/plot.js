// The frame of a plot: one SVG with its title, axes and legend, which can be saved as it is.
"use strict";

const PLOT_WIDTH = 620;
const LETTER_WIDTH = 6.4;

/** A scale for the values: logarithmic if they span more than `ratio`, or else linear from 0. */
function scaleFor(values, range, ratio) {
  const [least, most] = d3.extent(values);
  const log = least > 0 && most / least > ratio;
  const scale = log ? d3.scaleLog([least / 1.25, most * 1.25], range) : d3.scaleLinear([0, most || 1], range).nice();
  return Object.assign(scale, { log });
}

function tickText(value) {
  return value >= 1e5 ? d3.format("~s")(value) : d3.format(",~r")(value);
}

/** Ticks at 1, 2 and 5 times a power of ten, or at the powers alone if that is too many. */
function logTicks(scale) {
  const [least, most] = scale.domain();
  const powers = d3.range(Math.floor(Math.log10(least)), Math.log10(most) + 1);
  const within = (steps) => d3.cross(powers, steps, (power, step) => step * 10 ** power)
    .filter((tick) => least <= tick && tick <= most);
  return within([1, 2, 5]).length > 9 ? within([1]) : within([1, 2, 5]);
}

class Plot {
  /** @param keys the legend, as {name, colour} */
  constructor(parent, { title, keys = [], left = 62, height = 270 }) {
    const figure = parent.append("figure");
    this.svg = figure.append("svg").attr("font-family", "sans-serif").attr("font-size", 11)
      .attr("role", "img").attr("aria-label", title);
    figure.append("button").text("Save as SVG").on("click", () => this.save(title));
    this.svg.append("rect").attr("width", "100%").attr("height", "100%").attr("fill", "#fff");
    this.svg.append("text").attr("y", 15).attr("font-size", 13).attr("font-weight", 700).text(title);

    let [x, y] = [0, 34];
    for (const key of keys) {
      const width = 28 + LETTER_WIDTH * key.name.length;
      [x, y] = x > 0 && x + width > PLOT_WIDTH ? [0, y + 16] : [x, y];
      this.mark(this.svg, key).attr("transform", `translate(${x + 6},${y - 4})`);
      this.svg.append("text").attr("x", x + 15).attr("y", y).text(key.name);
      x += width;
    }
    const top = keys.length ? y + 12 : 28;
    this.across = [left, PLOT_WIDTH - 24];
    this.up = [top + height, top];
    this.svg.attr("viewBox", `0 0 ${PLOT_WIDTH} ${top + height + 40}`);
  }

  /** Shapes repeat what colours say, for print and for more series than colours. */
  mark(parent, { colour: fill, shape, line }) {
    if (line === "steps" || line === "dashed") {
      return parent.append("path").attr("d", "M-6,0H6").attr("stroke", fill).attr("stroke-width", 1.8)
        .attr("stroke-dasharray", line === "dashed" ? "5 2" : null);
    }
    const type = shape === undefined ? d3.symbolSquare : d3.symbolsFill[shape % d3.symbolsFill.length];
    return parent.append("path").attr("d", d3.symbol(type, 52)).attr("fill", fill)
      .attr("stroke", "#0006").attr("stroke-width", 0.5);
  }

  /** A group with a tooltip, which is a link if there is an address. */
  item({ href, tip }) {
    const group = href ? this.svg.append("a").attr("href", href) : this.svg.append("g");
    group.append("title").text(tip ?? "");
    return group;
  }

  xAxis(scale, label, ticks) {
    this.axis(d3.axisBottom(scale).tickSizeInner(this.up[1] - this.up[0]), ticks, `translate(0,${this.up[0]})`);
    this.caption(label, scale, `translate(${d3.mean(this.across)},${this.up[0] + 33})`);
  }

  yAxis(scale, label) {
    this.axis(d3.axisLeft(scale).tickSizeInner(this.across[0] - this.across[1]), null, `translate(${this.across[0]},0)`);
    this.caption(label, scale, `translate(11,${d3.mean(this.up)}) rotate(-90)`);
  }

  /** @param ticks a map from values to their text, in place of round numbers */
  axis(axis, ticks, place) {
    const scale = axis.scale();
    axis.tickValues(ticks ? [...ticks.keys()] : scale.log ? logTicks(scale) : scale.ticks(6))
      .tickFormat((value) => ticks?.get(value) ?? tickText(value)).tickSizeOuter(0).tickPadding(6);
    this.svg.append("g").attr("transform", place).call(axis).selectAll(".tick line").attr("stroke", "#e3e7ec");
  }

  caption(label, scale, place) {
    this.svg.append("text").attr("transform", place).attr("text-anchor", "middle")
      .text(scale.log ? `${label}, log scale` : label);
  }

  save(title) {
    const text = new XMLSerializer().serializeToString(this.svg.node());
    d3.create("a").attr("download", `${title.replace(/[^\p{L}\p{N}]+/gu, "-")}.svg`)
      .attr("href", `data:image/svg+xml;charset=utf-8,${encodeURIComponent(text)}`).node().click();
  }
}
