// Labelled rows over a zoomable axis of cycles, on which the timeline and the waveform draw.
"use strict";

/** The run's folder, quoted for a shell. A report finds it from its own address. */
function runFolder() {
  const here = decodeURIComponent(location.pathname).replace(/\/[^/]*$/, "").replace(/^\/(?=\w:)/, "");
  const folder = DATA.subject.folder || (location.protocol === "file:" ? here : "DIR");
  return /^[\w./:-]+$/.test(folder) ? folder : `'${folder.replaceAll("'", "'\\''")}'`;
}

class Viewer {
  /**
   * @param options.paint draws row `row` at (context, x scale, row, top)
   * @param options.flags what follows --cycles in the command for the range in view
   */
  constructor(section, options) {
    Object.assign(this, { section, rows: [], onClick() {}, onHover() {}, paintOver() {} }, options);
    this.range = [this.from, this.to];
    this.root = section.select(".viewer");
    this.cycleAxis = this.root.append("svg").attr("height", 22);
    const body = this.root.append("div").attr("class", "rows");
    this.labels = body.append("div").attr("class", "labels").style("width", `${this.labelWidth}px`);
    this.canvas = body.append("canvas").node();
    this.overlay = body.append("svg").attr("class", "brush").style("left", `${this.labelWidth}px`);
    this.timeAxis = this.root.append("svg").attr("height", 22);

    this.brush = d3.brushX().keyModifiers(false).on("end", (event) => this.brushed(event));
    this.overlay.on("mousemove", (event) => this.onHover(...this.pointAt(event)));
    this.keys = {
      "+": () => this.zoom(0.5),
      "=": () => this.zoom(0.5),
      "-": () => this.zoom(2),
      0: () => this.show(this.from, this.to),
      ArrowLeft: () => this.pan(-0.2),
      ArrowRight: () => this.pan(0.2),
    };
    this.root.on("keydown", (event) => {
      if (Object.hasOwn(this.keys, event.key) && !(event.ctrlKey || event.metaKey || event.altKey)) {
        event.preventDefault();
        this.keys[event.key](event);
      }
    });
    section.select(".zoom").selectAll("button").data([["Zoom in", "+"], ["Zoom out", "-"], ["All", "0"]])
      .join("button").text(([text]) => text).on("click", (event, [, key]) => this.keys[key](event));
    addEventListener("resize", () => this.draw());
  }

  setRows(rows) {
    this.rows = rows;
    const label = this.labels.selectAll("div").data(rows).join("div").text("")
      .style("height", `${this.rowHeight}px`).attr("title", (row) => row.description ?? null);
    label.append("span").text((row) => row.name);
    label.append("span").attr("class", "value");
  }

  /** Shows a range, moved and widened as far as it takes to lie within the data. */
  show(from, to) {
    const span = Math.min(this.to - this.from, Math.max(this.leastSpan, Math.round(to - from)));
    const start = Math.max(this.from, Math.min(this.to - span, Math.round((from + to - span) / 2)));
    this.range = [start, start + span];
    this.draw();
  }

  zoom(factor) {
    const centre = this.focus?.() ?? d3.mean(this.range);
    const half = (factor * (this.range[1] - this.range[0])) / 2;
    this.show(centre - half, centre + half);
  }

  pan(share) {
    const shift = share * (this.range[1] - this.range[0]);
    this.show(this.range[0] + shift, this.range[1] + shift);
  }

  brushed({ selection, sourceEvent }) {
    if (!sourceEvent) {
      return;
    }
    this.root.node().focus({ preventScroll: true });
    this.overlay.call(this.brush.move, null);
    if (selection && selection[1] - selection[0] > 3) {
      this.show(...selection.map(this.x.invert));
    } else {
      this.onClick(...this.pointAt(sourceEvent));
    }
  }

  /** The cycle and the row under the pointer. */
  pointAt(event) {
    const [x, y] = d3.pointer(event.changedTouches?.[0] ?? event, this.overlay.node());
    const cycle = Math.max(this.from, Math.min(this.to - 1, Math.floor(this.x.invert(x))));
    return [cycle, this.rows[Math.floor(y / this.rowHeight)]];
  }

  draw() {
    const width = Math.max(200, this.root.node().clientWidth - this.labelWidth - 40);
    const height = Math.max(1, this.rows.length * this.rowHeight);
    this.x = d3.scaleLinear(this.range, [0, width]);
    // Browsers refuse a canvas much taller than this.
    const density = Math.min(devicePixelRatio, 30000 / height);
    Object.assign(this.canvas, { width: width * density, height: height * density });
    Object.assign(this.canvas.style, { width: `${width}px`, height: `${height}px` });
    const context = this.canvas.getContext("2d");
    context.scale(density, density);
    context.font = `10px ${getComputedStyle(this.labels.node()).fontFamily}`;
    context.textBaseline = "middle";
    this.rows.forEach((row, i) => this.paint(context, this.x, row, i * this.rowHeight));
    this.paintOver(context, this.x, height);
    this.overlay.attr("width", width).attr("height", height).call(this.brush.extent([[0, 0], [width, height]]));

    const [unit, length] = timeUnit(this.range[1] / DATA.clock_hz);
    const time = d3.scaleLinear(this.range.map((cycle) => cycle / DATA.clock_hz / length), [0, width]);
    const whole = this.x.ticks(width / 130).filter(Number.isInteger);
    this.drawAxis(this.cycleAxis, d3.axisTop(this.x).tickValues(whole).tickFormat(grouped), "cycle", 20, -9);
    this.drawAxis(this.timeAxis, d3.axisBottom(time).ticks(width / 130), `time (${unit})`, 1, 16);
    this.section.select(".replay code")
      .text(`dbmsim trace show ${runFolder()} --cycles ${this.range.join(":")}${this.flags}`);
  }

  drawAxis(svg, axis, unit, top, baseline) {
    const group = svg.attr("width", "100%").text("").append("g")
      .attr("transform", `translate(${this.labelWidth},${top})`).call(axis.tickSizeOuter(0));
    group.append("text").attr("x", -44).attr("y", baseline).attr("fill", "currentColor")
      .attr("text-anchor", "end").attr("font-weight", 700).text(unit);
  }
}
