// The signals round the cursor.
"use strict";

/**
 * @param {Band} band
 * @param {Signal} signal
 * @param {Trace} trace
 */
function paintWave(band, signal, trace) {
  const { context, x, width } = band;
  const { name, notation, width: bits } = signal.track;
  const [high, tall] = [band.top + 1.5, band.height - 3];
  const states = name.endsWith(".state") ? PARTS.get(name.slice(0, -".state".length))?.states : undefined;
  context.strokeStyle = "#5c6675";
  for (let i = signal.indexAt(x.domain()[0]); i < signal.cycles.length && x(signal.cycles[i]) < width; i++) {
    const left = Math.max(-2, Math.round(x(signal.cycles[i])));
    const right = Math.min(width + 2, Math.round(x(signal.cycles[i + 1] ?? trace.to)));
    if (right - left < 2) {
      // Too many changes to tell apart: fill the pixel, and skip the rest in it.
      context.fillStyle = "#8f97a3";
      context.fillRect(left, high, 2, tall);
      i = Math.max(i, signal.indexAt(x.invert(left + 1)) - 1);
    } else if (bits === 1 && notation === "decimal") {
      context.fillStyle = "#009e73";
      const level = signal.values[i] === "1" ? tall : 1;
      context.fillRect(left, high + tall - level, right - left, level);
    } else {
      const text = right - left > 10 || states ? signal.text(i).replace(/^0x0+(?=.)/, "0x") : "";
      const fill = d3.interpolateRgb(states?.find((state) => state.name === text)?.colour ?? "#fff", "#fff")(0.55);
      context.fillStyle = fill;
      context.fillRect(left, high, right - left, tall);
      context.strokeRect(left + 0.5, high, right - left, tall);
      // Neighbouring instructions share their function's name, so that is the first to go.
      const cramped = notation === "code" && context.measureText(text).width > right - left - 4;
      paintLabel(band, cramped ? text.replace(/^\S+: /, "") : text, left, right, fill);
    }
  }
}

{
  const MOST_ROWS = 400;
  const section = d3.select("#waveform");
  /** @type {Trace | undefined} */
  let trace;
  let rowsLeftOut = 0;

  /** @type {Viewer<{name: string}>} */
  const viewer = new Viewer("#waveform .viewer", {
    zoom: ZOOMS.waveform,
    labelWidth: 350,
    rowHeight: 18,
    paint(band, { name }) {
      const signal = trace?.signals.get(name);
      if (trace && signal && trace.from < view.wave[1] && view.wave[0] < trace.to) {
        paintWave(band, signal, trace);
      }
    },
    onSight: () => load(),
  });

  const showValues = () => {
    const labels = viewer.labels.selectAll("div").data(viewer.rows)
      .attr("title", ({ name }) => trace?.signals.get(name)?.track.description ?? null);
    labels.select(".value").text(({ name }) => moment?.text(name) ?? "").attr("title", ({ name }) => moment?.text(name) ?? null)
      .classed("changed", ({ name }) => {
        const signal = trace?.signals.get(name);
        const index = signal?.indexAt(moment?.cycle ?? 0) ?? 0;
        return index > 0 && signal?.cycles[index] === moment?.cycle;
      });
  };

  const notes = () => {
    const filtered = viewer.rows.length === 0 && moment ? "No signal has such a name." : "";
    if (DATA.live) {
      const cut = trace?.cut && trace.to < view.wave[1];
      return [
        filtered,
        cut ? `Too much changes to show more than up to cycle ${grouped(trace?.to ?? 0)}: zoom in, or list fewer signals.` : "",
        rowsLeftOut ? `${count(rowsLeftOut, "more signal")} can be listed by name.` : "",
      ];
    }
    return !trace ? ["Nothing was traced."] : [
      `Cycles ${grouped(trace.from)} to ${grouped(trace.to)}.`,
      trace.cut ? "The window goes on, but the page has no room for more." : "",
      trace.signalsLeftOut ? `${count(trace.signalsLeftOut, "more signal")} did not fit; choose with --signals.` : "",
      filtered,
    ];
  };

  const draw = () => {
    viewer.draw();
    showValues();
    section.select("#window").text(notes().join(" ").trim());
    section.select("#windows select").property("selectedIndex", trace ? TRACES.indexOf(trace) : -1);
    section.select(".replay code").text(`dbmsim trace show ${runFolder()} --cycles ${view.wave.join(":")}`);
  };

  const load = async () => {
    draw();
    // The cursor's cycle comes first, and what is out of sight is not worth a replay.
    if (moment?.cycle === view.cycle && viewer.rows.length > 0 && (viewer.inSight || !DATA.live)) {
      const answer = await SOURCE.trace(view.cycle, view.wave, matchingWords());
      if (answer && answer !== trace) {
        trace = answer;
        draw();
      }
    }
  };

  let loaded = "";
  const refresh = () => {
    const words = filterWords();
    const names = moment?.names.filter((name) => isListed(words, name)) ?? [];
    const wanted = `${view.wave} ${view.signals} ${names.length}`;
    if (wanted !== loaded) {
      rowsLeftOut = Math.max(0, names.length - MOST_ROWS);
      viewer.setRows(names.slice(0, MOST_ROWS).map((name) => ({ name })));
      loaded = moment?.cycle === view.cycle ? wanted : "";
      load();
    }
    showValues();
  };

  section.select("#traced").property("hidden", !DATA.live && TRACES.length === 0);
  const menu = section.select("#windows").property("hidden", DATA.live || TRACES.length < 2).select("select");
  menu.on("change", () => change(openingOf(TRACES[menu.property("selectedIndex")])))
    .selectAll("option").data(TRACES).join("option")
    .text(({ from }) => `${from < OPERATE_FROM ? "load" : "operate"} phase, from cycle ${grouped(from)}`);
  bindText("#filter", "signals", "input");
  zoomButtons("#waveform .zoom", ZOOMS.waveform);
  momentWatchers.push(refresh);
  watch(["wave", "signals"], refresh);
}
