// The traced window, with a cursor.
"use strict";

const WAVE_HEIGHT = 18;

function paintWave(context, x, signal, top) {
  const [high, low] = [top + 2.5, top + WAVE_HEIGHT - 2.5];
  const states = signal.name.endsWith(".state") ? PARTS.get(signal.name.slice(0, -".state".length))?.states : null;
  const width = x.range()[1];
  context.strokeStyle = "#5c6675";
  for (let i = signal.indexAt(x.domain()[0]); i < signal.cycles.length && x(signal.cycles[i]) < width; i++) {
    const left = Math.max(-2, Math.round(x(signal.cycles[i])));
    const right = Math.min(width + 2, Math.round(x(signal.cycles[i + 1] ?? WAVEFORM.to)));
    if (right - left < 2) {
      // Too many changes to tell apart: fill the pixel, and skip the rest in it.
      context.fillStyle = "#8f97a3";
      context.fillRect(left, high, 2, low - high);
      i = Math.max(i, signal.indexAt(x.invert(left + 1)) - 1);
    } else if (signal.width === 1 && signal.notation === "decimal") {
      context.fillStyle = "#009e73";
      const tall = signal.values[i] === "1" ? low - high : 1;
      context.fillRect(left, low - tall, right - left, tall);
    } else {
      const text = right - left > 14 || states ? signal.text(i).replace(/^0x0+(?=.)/, "0x") : "";
      const fill = states?.find((state) => state.name === text)?.colour ?? "#fff";
      context.fillStyle = d3.interpolateRgb(fill, "#fff")(0.55);
      context.fillRect(left, high, right - left, low - high);
      context.strokeRect(left + 0.5, high, right - left, low - high);
      const room = Math.floor((right - left - 4) / context.measureText("0").width);
      if (room >= Math.min(4, text.length)) {
        context.fillStyle = "#1b2430";
        const shown = text.length <= room ? text : `${text.slice(0, room - 1)}…`;
        context.fillText(shown, Math.max(0, left) + 3, top + WAVE_HEIGHT / 2 + 1);
      }
    }
  }
}

function showWaveform(section) {
  const coprocessors = [...SIGNALS.keys()].filter((name) => name.endsWith(".upc")).map((name) => name.slice(0, -4));
  let inspect = coprocessors.length ? inspector(coprocessors[0]) : null;
  let cursor = WAVEFORM.from;
  const viewer = new Viewer(section, {
    from: WAVEFORM.from,
    to: WAVEFORM.to,
    leastSpan: 8,
    labelWidth: 350,
    rowHeight: WAVE_HEIGHT,
    flags: "",
    paint: paintWave,
    paintOver(context, x, height) {
      context.fillStyle = "#d55e0055";
      context.fillRect(x(cursor), 0, Math.max(2, x(cursor + 1) - x(cursor)), height);
    },
    focus: () => (viewer.range[0] <= cursor && cursor < viewer.range[1] ? cursor : null),
    onClick: (cycle) => moveTo(cycle),
  });

  function moveTo(cycle) {
    cursor = Math.max(WAVEFORM.from, Math.min(WAVEFORM.to - 1, Math.floor(cycle)));
    const [from, to] = viewer.range;
    const shift = from <= cursor && cursor < to ? 0 : cursor - (from + to) / 2;
    viewer.show(from + shift, to + shift);
    section.select("#cursor").property("value", cursor);
    viewer.labels.selectAll("div").select(".value").text((signal) => signal.textAt(cursor))
      .attr("title", (signal) => signal.textAt(cursor))
      .classed("changed", (signal) => cursor > WAVEFORM.from && signal.cycles[signal.indexAt(cursor)] === cursor);
    inspect?.(cursor);
  }

  Object.assign(viewer.keys, {
    ArrowLeft: (event) => moveTo(cursor - (event.shiftKey ? 10 : 1)),
    ArrowRight: (event) => moveTo(cursor + (event.shiftKey ? 10 : 1)),
    n: () => moveTo(d3.min(viewer.rows, (signal) => signal.cycles[signal.indexAt(cursor) + 1]) ?? cursor),
    p: () => moveTo(d3.max(viewer.rows, (signal) => signal.cycles[signal.indexAt(cursor - 1)]) ?? cursor),
  });
  section.select("#cursor").on("change", (event) => moveTo(Number(event.target.value)));
  section.select("#coprocessor").property("hidden", coprocessors.length < 2).select("select")
    .on("change", (event) => {
      inspect = inspector(event.target.value);
      moveTo(cursor);
    })
    .selectAll("option").data(coprocessors).join("option").text((name) => name);
  section.select("#filter").on("input", (event) => {
    viewer.setRows([...SIGNALS.values()].filter((signal) => signal.name.includes(event.target.value.trim())));
    moveTo(cursor);
  });

  viewer.setRows([...SIGNALS.values()]);
  const keyLoads = SIGNALS.get("dbcp0.key_valid");
  if (inspect) {
    // A coprocessor changes something in nearly every cycle, so start close up, at its first key.
    viewer.range = [WAVEFORM.from, Math.min(WAVEFORM.to, WAVEFORM.from + 50)];
    cursor = keyLoads?.cycles[keyLoads.values.indexOf("1")] ?? cursor;
  }
  moveTo(Number(location.hash.match(/^#cycle=(\d+)$/)?.[1] ?? cursor));
}

{
  const section = d3.select("#waveform");
  section.select("#traced").property("hidden", !WAVEFORM);
  section.select("#window").text(!WAVEFORM
    ? "Nothing was traced. Zoom the timeline to a range, and run the command under it."
    : `Cycles ${grouped(WAVEFORM.from)} to ${grouped(WAVEFORM.to)}.`
      + (WAVEFORM.cut ? " The window goes on, but the page has no room for more." : "")
      + (WAVEFORM.signals_left_out ? ` ${count(WAVEFORM.signals_left_out, "more signal")} did not fit; choose with --signals.` : ""));
  if (WAVEFORM) {
    showWaveform(section);
  }
}
