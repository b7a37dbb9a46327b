// The study's plots, one of each kind for each workload.
"use strict";

const MOST_BARS = 60;
const MOST_CURVES = 14;

const wholeRun = () => d3.select("#phase").property("value") === "whole";
const secondsOf = (point) => point.seconds - (wholeRun() ? 0 : point.load_seconds);
const spreadOf = (point) => (wholeRun() ? point.spread : 0);
const linkOf = (point) => ({
  href: point.hrefs[0],
  tip: `${labelOf(point)}: ${duration(secondsOf(point))}\n${point.bottleneck.sentence}`,
});

/** The axis label and the length of a unit that suits the points' times. */
function timeAxis(points) {
  const [name, length] = timeUnit(d3.median(points, secondsOf));
  return [`${wholeRun() ? "simulated time" : "time after staging"} (${name})`, length];
}

/** Places a key's values by their numbers if they share a unit, or else in the order given. */
function positions(texts) {
  const parsed = texts.map((text) => text.replaceAll("_", "").match(/^(\d*\.?\d+(?:e-?\d+)?)\s*(\D*)$/));
  const ordinal = parsed.some((match) => !match || match[2] !== parsed[0][2]);
  return { ordinal, place: new Map(texts.map((text, i) => [text, ordinal ? i : Number(parsed[i][1])])) };
}

function scaling(parent, workload, all) {
  DATA.keys.forEach((key, k) => {
    const points = all.filter((point) => point.values[k]);
    const { ordinal, place } = positions([...new Set(points.map((point) => point.values[k]))]);
    const [yLabel, unit] = timeAxis(all);
    const lines = d3.groups(points, (point) => labelOf(point, k)).map(([name, members]) => ({
      name,
      points: members.map((point) => ({
        x: place.get(point.values[k]), y: secondsOf(point) / unit, spread: spreadOf(point) / unit, ...linkOf(point),
      })),
    }));
    const xTicks = new Map([...place].map(([text, x]) => [x, text]));
    for (let first = 0; place.size > 1 && first < lines.length; first += MOST_CURVES) {
      const series = lines.slice(first, first + MOST_CURVES);
      curves(parent, { title: `${workload}: time against ${key}`, xLabel: key, yLabel, series, xTicks, ordinal });
    }
  });
}

function times(parent, workload, points) {
  const [xLabel, unit] = timeAxis(points);
  const [least, most] = d3.extent(points, secondsOf);
  const phased = wholeRun() && most / least <= 30 && points.some((point) => point.load_seconds > 0);
  const part = (name, seconds, n) => ({ name, value: seconds / unit, colour: PALETTE[n] });
  const rows = points.slice(0, MOST_BARS).map((point) => ({
    label: labelOf(point),
    note: duration(secondsOf(point)),
    spread: spreadOf(point) / unit,
    parts: phased
      ? [part("load", point.load_seconds, 1), part("operate", point.seconds - point.load_seconds, 0)]
      : [part("time", secondsOf(point), 0)],
    ...linkOf(point),
  }));
  bars(parent, { title: `${workload}: time`, xLabel, rows });
}

const STATE_COLOURS = new Map([["waiting", "#aeb5bf"], ["idle", "#fff"]]);

function breakdown(parent, workload, points) {
  const rows = points.slice(0, MOST_BARS).map((point) => {
    const states = d3.sort(point.bottleneck.states, (share) => ["busy", "waiting", "idle"].indexOf(share.kind));
    const total = d3.sum(states, (share) => share.cycles);
    const parts = d3.rollups(states.filter((share) => share.cycles > 0),
      (same) => (100 * d3.sum(same, (share) => share.cycles)) / total,
      (share) => (share.kind === "busy" ? share.state : share.kind));
    parts.filter(([name]) => !STATE_COLOURS.has(name))
      .forEach(([name]) => STATE_COLOURS.set(name, colour(STATE_COLOURS.size - 2)));
    return {
      label: labelOf(point),
      note: point.bottleneck.part,
      // A hair short, so that rounding cannot carry the axis past 100.
      parts: parts.map(([name, value]) => ({ name, value: value * (1 - 1e-9), colour: STATE_COLOURS.get(name) })),
      ...linkOf(point),
    };
  });
  bars(parent, { title: `${workload}: the busiest part`, xLabel: "share of the run (%)", rows });
}

/** The points that no other beats in both cost and time. */
function paretoFront(points) {
  let best = Infinity;
  return d3.sort(points, (point) => point.x, (point) => point.y).filter((point) => point.y < best && (best = point.y) >= 0);
}

function cost(parent, workload, all) {
  const measure = d3.select("#measure").property("value");
  const sized = DATA.keys.flatMap((key, k) => (/^(scale$|seed$|relations\.|query\.)/.test(key) ? k : []));
  // Only runs of the same data can be weighed against each other.
  for (const [data, points] of d3.groups(all, (point) => sized.map((k) => `, ${DATA.keys[k]} ${point.values[k]}`).join(""))) {
    const [yLabel, unit] = timeAxis(points);
    const series = d3.groups(points, (point) => point.machine).map(([name, members]) => ({
      name,
      line: "none",
      points: members.map((point) => ({ x: point.cost[measure], y: secondsOf(point) / unit, ...linkOf(point) })),
    }));
    const front = paretoFront(series.flatMap((one) => one.points));
    series.push({ name: "Pareto front", line: "steps", colour: "#5c6675", points: front });
    if (points.length > 1) {
      curves(parent, { title: `${workload}${data}: cost against time`, xLabel: MEASURES.get(measure), yLabel, series });
    }
  }
}

function drawPlots() {
  for (const [id, draw] of Object.entries({ scaling, times, breakdown, cost })) {
    const parent = d3.select(`#${id} .plots`).text("");
    BY_WORKLOAD.forEach(([workload, points]) => draw(parent, workload, points));
    d3.select(`#${id}`).property("hidden", parent.select("figure").empty());
  }
}

d3.select("#measure").selectAll("option").data(MEASURES).join("option")
  .attr("value", ([key]) => key).text(([, text]) => text);
d3.select("#phase").select(function () { return this.parentNode; })
  .property("hidden", POINTS.every((point) => point.load_seconds === 0));
d3.select("#times .help").text([
  POINTS.some((point) => point.spread > 0) ? "Bars are means over the seeds, and lines span one standard deviation each way." : "",
  BY_WORKLOAD.some(([, points]) => points.length > MOST_BARS) ? `Bars show the first ${MOST_BARS} points of a workload; the table has all.` : "",
].join(" "));
d3.selectAll("select").on("change", drawPlots);
drawPlots();
