// The critical path and a followed key: their tables, and their marks on the timelines.
"use strict";

/** @type {{path?: Overlay, key?: Overlay & {cycles: number[]}}} Those that are on show. */
const overlays = {};

/** @type {(() => void)[]} */
const overlayWatchers = [];

/**
 * The part on whose row something is marked: itself, or the part that it lies in.
 * @param {string} name
 * @returns {string}
 */
const rowOwner = (name) => (PARTS.has(name) || !name.includes(".") ? name : rowOwner(name.slice(0, name.lastIndexOf("."))));

/**
 * Fills a table. A row with a `go` can be clicked, and its first cell is a button for the keyboard.
 * @template {{cells: string[], go?: () => void, colour?: string}} Row
 * @param {string} selector
 * @param {Row[]} rows
 */
function fillTable(selector, rows) {
  const row = d3.select(`${selector} tbody`).text("").selectAll("tr").data(rows).join("tr")
    .classed("goes", ({ go }) => go !== undefined).on("click", (event, { go }) => go?.());
  const first = row.append("td");
  first.filter(({ colour }) => colour !== undefined).append("i").style("background", ({ colour }) => colour ?? null);
  first.append(({ go }) => document.createElement(go ? "button" : "span")).text(({ cells }) => cells[0]);
  row.selectAll("td.rest").data(({ cells }) => cells.slice(1)).join("td").append("bdi").text((cell) => cell);
  return row;
}

/**
 * Shows the path's tables, and gives its overlay. Copies of a device count together.
 * @param {Answers["path"]} answer
 * @returns {Overlay}
 */
function criticalPath({ cycles, path, parameters, overlay }) {
  /** @param {{part: string, state: string}} share */
  const kindOf = ({ part, state }) => `${familyOf(part)} ${state}`;
  const kinds = d3.sort(d3.groups(path, kindOf), ([, shares]) => -d3.sum(shares, (share) => share.cycles));
  const colours = new Map(kinds.map(([kind], rank) => [kind, rank < PALETTE.length ? PALETTE[rank] : "#8f97a3"]));

  fillTable("#path-shares", kinds.map(([kind, shares]) => {
    const total = d3.sum(shares, (share) => share.cycles);
    const stretches = overlay.filter((stretch) => kindOf(stretch) === kind);
    const [{ part, state, description }] = shares;
    return {
      cells: [shares.length > 1 ? familyOf(part) : part, state, grouped(total), percent(total / cycles), description],
      colour: colours.get(kind),
      go: stretches.length ? () => goTo((stretches.find(({ from }) => from > view.cycle) ?? stretches[0]).from) : undefined,
    };
  }));
  fillTable("#path-parameters", parameters.map((one) => ({ cells: [one.key, one.value, percent(one.cycles / cycles)] })));

  /** @type {(band: Band, stretches: typeof overlay) => [number, number, typeof overlay[0]][]} */
  const inSight = ({ x, width }, stretches) => stretches.filter(({ from, to }) => x(to) > 0 && x(from) < width)
    .map((stretch) => [Math.max(0, x(stretch.from)), Math.min(width, x(stretch.to)), stretch]);
  return {
    name: "critical path",
    parts: new Set(overlay.map(({ part }) => rowOwner(part))),
    paint(band) {
      for (const [left, right, stretch] of inSight(band, overlay)) {
        const fill = colours.get(kindOf(stretch)) ?? "#8f97a3";
        band.context.fillStyle = fill;
        band.context.fillRect(Math.floor(left), band.top, Math.ceil(right) - Math.floor(left), band.height);
        const label = `${stretch.part} ${stretch.state}`;
        paintLabel(band, band.context.measureText(label).width + 4 < right - left ? label : stretch.state, left, right, fill);
      }
    },
    mark(band, parts) {
      const tall = band.height > 12 ? 3 : 2;
      band.context.fillStyle = "#c1121f";
      for (const [left, right] of inSight(band, overlay.filter(({ part }) => parts.has(rowOwner(part))))) {
        band.context.fillRect(left, band.top + band.height + 1 - tall, Math.max(1, right - left), tall);
      }
    },
    describe(cycle) {
      const stretch = overlay.find(({ from, to }) => holds([from, to], cycle));
      return stretch ? `Critical path, cycles ${grouped(stretch.from)} to ${grouped(stretch.to)}: mostly ${stretch.part} ${stretch.state}` : "";
    },
  };
}

/**
 * Shows the table of a key's steps, and gives its overlay.
 * @param {Answers["follow"]} answer
 * @returns {Overlay & {cycles: number[]}}
 */
function journey({ operators, steps, cut }) {
  d3.select("#journey h2 bdi").text(view.key);
  d3.select("#journey .cut").property("hidden", !cut);
  d3.select("#journey .operators").selectAll("p").data(operators).join("p").text(({ title, sources, targets, results }) =>
    `In the ${title}: ${count(sources, "source tuple")}, ${count(targets, "target tuple")}, ${count(results, "result")}.`);
  const tuples = new Map(operators.flatMap((operator) => operator.tuples).map(({ name, description }) => [name, description]));
  fillTable("#journey", steps.map(({ cycle, part, tuple, text }) => ({
    cells: [grouped(cycle), part, tuple, text],
    go: () => goTo(cycle),
  }))).attr("title", (row, i) => tuples.get(steps[i].tuple) ?? null);

  /** @type {(band: Band, marked: typeof steps) => void} */
  const diamonds = ({ context, x, top, height }, marked) => {
    const [middle, half] = [top + height / 2, Math.min(6, height / 2 + 0.5)];
    Object.assign(context, { fillStyle: "#1b2430", strokeStyle: "#fff" });
    const centres = new Set(marked.map(({ cycle }) => Math.round(x(cycle + 0.5))));
    const shape = new Path2D([...centres].map((centre) => `M${centre - half},${middle}l${half},${-half}l${half},${half}l${-half},${half}z`).join(""));
    // The outlines go underneath, or those of close marks would paint each other white.
    context.stroke(shape);
    context.fill(shape);
  };
  const cycles = steps.map(({ cycle }) => cycle);
  return {
    name: `key ${view.key}`,
    parts: new Set(steps.map(({ part }) => rowOwner(part))),
    cycles,
    paint: (band) => diamonds(band, steps),
    mark: (band, parts) => diamonds(band, steps.filter(({ part }) => parts.has(rowOwner(part)))),
    snap: (cycle, x) => d3.least(cycles.filter((at) => Math.abs(x(at) - x(cycle)) < 8), (at) => Math.abs(at - cycle)),
    describe: (cycle) => steps.filter((step) => step.cycle === cycle)
      .map(({ part, tuple, text }) => `${tuple} at ${part}: ${text}`).join("; "),
  };
}

{
  const announce = () => {
    d3.select("#path").property("hidden", !overlays.path);
    d3.select("#journey").property("hidden", !overlays.key);
    overlayWatchers.forEach((react) => react());
  };

  const markStep = () => d3.selectAll("#journey tbody tr").classed("current", (row, i) => overlays.key?.cycles[i] === view.cycle);

  watch(["path"], async () => {
    CHANNELS.path.drop();
    const answer = view.path ? await CHANNELS.path.ask("path") : undefined;
    if (!CHANNELS.path.wanted) {
      overlays.path = answer && criticalPath(answer);
      announce();
      if (view.path && !answer) {
        change({ path: false }, "amend");
      }
    }
  });

  watch(["key"], async () => {
    const { key } = view;
    CHANNELS.follow.drop();
    overlays.key = undefined;
    announce();
    const answer = key ? await CHANNELS.follow.ask("follow", { key }) : undefined;
    if (answer) {
      overlays.key = journey(answer);
      announce();
      markStep();
    } else if (key && key === view.key && !CHANNELS.follow.wanted) {
      change({ key: "" }, "amend");
      // What was typed stays, to be corrected.
      d3.select("#key").property("value", key);
    }
  });
  watch(["cycle"], markStep);
}
