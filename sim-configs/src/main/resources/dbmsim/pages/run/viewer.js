// Labelled rows over a zoomable axis of cycles, with the cursor. The timelines and the waveform draw on it.
"use strict";

/** @template {{name: string, description?: string}} Row */
class Viewer {
  /** @type {Row[]} */
  rows = [];
  x = d3.scaleLinear();
  inSight = false;

  /**
   * @param {string} selector
   * @param {ViewerOptions<Row>} options
   */
  constructor(selector, options) {
    this.options = options;
    this.root = d3.select(/** @type {HTMLElement} */ (document.querySelector(selector)));
    this.cycleAxis = this.root.append("svg").attr("height", 18);
    const body = this.root.append("div").attr("class", "rows");
    this.labels = body.append("div").attr("class", "labels").style("width", `${options.labelWidth}px`);
    const plot = body.append("div").attr("class", "plot");
    this.canvas = /** @type {HTMLCanvasElement} */ (plot.append("canvas").node());
    this.cursor = plot.append("div").attr("class", "cursor");
    this.overlay = plot.append("svg").attr("class", "brush");
    this.surface = this.overlay.append("g");
    this.timeAxis = options.compact ? undefined : this.root.append("svg").attr("height", 22);

    this.brush = d3.brushX().keyModifiers(false).on("end", (event) => this.brushed(event));
    this.overlay
      .on("mousemove", (event) => options.onHover?.(...this.pointAt(event), this.x))
      .on("mouseleave", () => options.onHover?.(0, undefined, this.x))
      .on("wheel", (event) => this.wheeled(event), { passive: false });
    new ResizeObserver(() => this.draw()).observe(this.element());
    new IntersectionObserver((entries) => {
      this.inSight = entries.at(-1)?.isIntersecting ?? false;
      if (this.inSight) {
        this.draw();
        options.onSight?.();
      }
    }, { rootMargin: "200px" }).observe(this.element());
    watch(["cycle"], () => this.placeCursor());
  }

  element() {
    return /** @type {HTMLElement} */ (this.root.node());
  }

  /** @param {Row[]} rows */
  setRows(rows) {
    this.rows = rows;
    const label = this.labels.selectAll("div").data(rows).join("div").text("")
      .style("height", `${this.options.rowHeight}px`).attr("title", (row) => row.description ?? row.name);
    label.append("span").text((row) => row.name);
    label.append("span").attr("class", "value");
  }

  /** @param {d3.D3BrushEvent<unknown>} event */
  brushed({ selection, sourceEvent }) {
    if (!sourceEvent) {
      return;
    }
    this.element().focus({ preventScroll: true });
    this.surface.call(this.brush.move, null);
    const [left, right] = /** @type {[number, number]} */ (selection ?? [0, 0]);
    say("");
    if (right - left > 3) {
      this.options.zoom.to([this.x.invert(left), this.x.invert(right)]);
    } else {
      const [cycle, row] = this.pointAt(sourceEvent);
      goTo(this.options.snap?.(cycle, row, this.x) ?? cycle);
    }
  }

  /**
   * The wheel zooms with Ctrl, as a pinch does, and alone where there is nothing to scroll.
   * @param {WheelEvent} event
   */
  wheeled(event) {
    if (Math.abs(event.deltaX) > Math.abs(event.deltaY)) {
      event.preventDefault();
      panBy(this.options.zoom, event.deltaX / this.x.range()[1]);
    } else if (event.ctrlKey || this.options.compact) {
      event.preventDefault();
      const turn = event.deltaMode ? Math.sign(event.deltaY) : Math.max(-1, Math.min(1, event.deltaY / 100));
      zoomBy(this.options.zoom, 2 ** turn, this.pointAt(event)[0] + 0.5);
    }
  }

  /**
   * The cycle and the row under the pointer.
   * @param {MouseEvent | TouchEvent} event
   * @returns {[number, Row | undefined]}
   */
  pointAt(event) {
    const [x, y] = d3.pointer("changedTouches" in event ? event.changedTouches[0] : event, this.overlay.node());
    const [from, to] = this.options.zoom.range();
    const cycle = Math.max(from, Math.min(to - 1, Math.floor(this.x.invert(x))));
    return [cycle, this.rows[Math.floor(y / this.options.rowHeight)]];
  }

  placeCursor() {
    const [left, width] = [this.x(view.cycle), this.x.range()[1]];
    this.cursor.property("hidden", left < 0 || left > width)
      .style("left", `${Math.min(left, width - 2)}px`).style("width", `${this.x(view.cycle + 1) - left}px`);
  }

  draw() {
    const { labelWidth, rowHeight, zoom, paint } = this.options;
    const width = Math.max(200, this.element().clientWidth - labelWidth - 40);
    const height = Math.max(1, this.rows.length * rowHeight);
    this.x = d3.scaleLinear(zoom.range(), [0, width]);
    Object.assign(this.canvas.style, { width: `${width}px`, height: `${height}px` });
    this.overlay.attr("width", width).attr("height", height);
    this.surface.call(this.brush.extent([[0, 0], [width, height]]));
    this.placeCursor();
    this.drawAxes(width);
    if (!this.inSight) {
      return;
    }
    // Browsers refuse a canvas much taller than this.
    const density = Math.min(devicePixelRatio, 30000 / height);
    Object.assign(this.canvas, { width: width * density, height: height * density });
    const context = /** @type {CanvasRenderingContext2D} */ (this.canvas.getContext("2d"));
    context.scale(density, density);
    context.font = `10px ${this.labels.style("font-family")}`;
    context.textBaseline = "middle";
    this.rows.forEach((row, i) => paint({ context, x: this.x, width, top: i * rowHeight + 1, height: rowHeight - 2 }, row));
  }

  /** @param {number} width */
  drawAxes(width) {
    const range = this.options.zoom.range();
    const whole = this.x.ticks(width / 130).filter(Number.isInteger);
    this.drawAxis(this.cycleAxis, d3.axisTop(this.x).tickValues(whole).tickFormat((tick) => grouped(Number(tick))), "cycle", 17, -7);
    if (this.timeAxis) {
      const [unit, length] = timeUnit(range[1] / DATA.clock_hz);
      const time = d3.scaleLinear(range.map((cycle) => cycle / DATA.clock_hz / length), [0, width]);
      this.drawAxis(this.timeAxis, d3.axisBottom(time).ticks(width / 130), `time (${unit})`, 1, 14);
    }
  }

  /**
   * @param {d3.Selection<SVGSVGElement, unknown, null, undefined>} svg
   * @param {d3.Axis<d3.NumberValue>} axis
   * @param {string} unit
   * @param {number} top
   * @param {number} baseline
   */
  drawAxis(svg, axis, unit, top, baseline) {
    const group = svg.attr("width", "100%").text("").append("g")
      .attr("transform", `translate(${this.options.labelWidth},${top})`).call(axis.tickSize(4).tickSizeOuter(0));
    group.append("text").attr("x", -this.options.labelWidth).attr("y", baseline).attr("fill", "currentColor")
      .attr("text-anchor", "start").attr("font-weight", 700).text(unit);
  }
}

/**
 * Writes a text into a box of a row, shortened to fit, or not at all.
 * @param {Band} band
 * @param {string} text
 * @param {number} left
 * @param {number} right
 * @param {string} background
 */
function paintLabel({ context, top, height }, text, left, right, background) {
  const room = Math.floor((right - left - 4) / context.measureText("0").width);
  if (room >= Math.min(6, text.length)) {
    context.fillStyle = d3.lab(background).l < 56 ? "#fff" : "#1b2430";
    context.fillText(text.length <= room ? text : `${text.slice(0, room - 1)}…`, Math.max(0, left) + 3, top + height / 2 + 0.5);
  }
}

/**
 * Fills `parent` with the buttons of a zoom.
 * @param {string} parent
 * @param {Zoom} zoom
 */
function zoomButtons(parent, zoom) {
  d3.select(parent).selectAll("button").data([
    { text: "+", title: "Zoom in (+)", act: () => zoomBy(zoom, 1 / 4) },
    { text: "−", title: "Zoom out (-)", act: () => zoomBy(zoom, 4) },
    { text: "Cycles", title: "Zoom to single cycles at the cursor (1)", act: () => zoomToCycles(zoom) },
    { text: "All", title: "Show everything (0)", act: () => zoom.to(zoom.all()) },
  ]).join("button").text(({ text }) => text).attr("title", ({ title }) => title).on("click", (event, { act }) => act());
}

/** @param {Zoom} zoom */
function zoomToCycles(zoom) {
  zoom.to([view.cycle - 10, view.cycle + 50]);
}
