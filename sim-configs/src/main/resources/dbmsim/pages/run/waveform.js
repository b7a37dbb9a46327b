// The traced window, with a cursor.
"use strict";

const WAVE_HEIGHT = 18;
const OPERATE_FROM = DATA.subject.ending?.load_cycles ?? 0;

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
        // Neighbouring instructions share their function's name, so that is the first to go.
        const gist = signal.notation === "code" && text.length > room ? text.replace(/^\S+: /, "") : text;
        const shown = gist.length <= room ? gist : `${gist.slice(0, room - 1)}…`;
        context.fillText(shown, Math.max(0, left) + 3, top + WAVE_HEIGHT / 2 + 1);
      }
    }
  }
}

/**
 * The cycles on which a window opens: a screenful of changes, in the operate phase if the window
 * reaches it. It starts at a coprocessor's first key, or else where the most signals keep changing.
 */
function firstSight(coprocessor) {
  const signals = [...SIGNALS.values()];
  const all = d3.sort(new Set(signals.flatMap((signal) => signal.cycles.slice(1))));
  const cycles = all.at(-1) >= OPERATE_FROM ? all.filter((cycle) => cycle >= OPERATE_FROM) : all;
  // A coprocessor needs room for its microinstructions.
  const changes = coprocessor ? 40 : 120;
  const screenful = (first) => [cycles[first] ?? WAVEFORM.from, cycles[first + changes] ?? WAVEFORM.to];
  const valid = SIGNALS.get(`${coprocessor}.key_valid`);
  const key = valid?.cycles.find((cycle, i) => cycle >= cycles[0] && valid.values[i] === "1");
  if (key !== undefined) {
    return screenful(cycles.indexOf(key));
  }
  const changing = ([from, to]) => d3.sum(signals, (signal) => signal.indexAt(to - 1) - signal.indexAt(from) > 2);
  return d3.greatest(d3.range(0, cycles.length, changes).map(screenful), changing) ?? screenful(0);
}

function showWaveform(section) {
  const coprocessors = DATA.waveforms[0].signals.map(({ name }) => name)
    .filter((name) => name.endsWith(".upc")).map((name) => name.slice(0, -4));
  const processors = DATA.waveforms[0].signals.filter(({ notation }) => notation === "code")
    .map(({ name }) => name.slice(0, -".pc".length));
  const listed = () => [...SIGNALS.values()]
    .filter((signal) => signal.name.includes(section.select("#filter").property("value").trim()));
  let inspect = null;
  let inspectProcessor = null;
  let cursor = 0;
  const machine = globalThis.drawMachine?.(document.getElementById("machine"));
  const viewer = new Viewer(section, {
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
    inspectProcessor?.(cursor);
    machine?.show({
      cycle: cursor,
      names: [...SIGNALS.keys()],
      value(name) {
        const signal = SIGNALS.get(name);
        return signal && BigInt(`0x${signal.values[signal.indexAt(cursor)]}`);
      },
      text: (name) => SIGNALS.get(name)?.textAt(cursor),
      code: async () => [],
    });
  }

  Object.assign(viewer.keys, {
    ArrowLeft: (event) => moveTo(cursor - (event.shiftKey ? 10 : 1)),
    ArrowRight: (event) => moveTo(cursor + (event.shiftKey ? 10 : 1)),
    n: () => moveTo(d3.min(viewer.rows, (signal) => signal.cycles[signal.indexAt(cursor) + 1]) ?? cursor),
    p: () => moveTo(d3.max(viewer.rows, (signal) => signal.cycles[signal.indexAt(cursor - 1)]) ?? cursor),
  });
  section.select("#cursor").on("change", (event) => moveTo(Number(event.target.value)));
  for (const [menu, names] of [["#processor", processors], ["#coprocessor", coprocessors]]) {
    section.select(menu).property("hidden", names.length < 2).select("select")
      .on("change", () => {
        showInspectors();
        moveTo(cursor);
      })
      .selectAll("option").data(names).join("option").text((name) => name);
  }
  section.select("#filter").on("input", () => {
    viewer.setRows(listed());
    moveTo(cursor);
  });

  const chosen = (menu) => section.select(`${menu} select`).property("value");

  function showInspectors() {
    inspect = chosen("#coprocessor") ? inspector(chosen("#coprocessor")) : null;
    inspectProcessor = chosen("#processor") ? processorInspector(chosen("#processor")) : null;
  }

  function open(waveform, cycle) {
    chooseWaveform(waveform);
    showInspectors();
    const [start, end] = firstSight(chosen("#coprocessor"));
    Object.assign(viewer, { from: waveform.from, to: waveform.to, range: [start - (end - start) / 20, end] });
    viewer.setRows(listed());
    moveTo(cycle ?? start);
    section.select("#windows select").property("selectedIndex", DATA.waveforms.indexOf(waveform));
    section.select("#window").text(`Cycles ${grouped(waveform.from)} to ${grouped(waveform.to)}.`
      + (waveform.cut ? " The window goes on, but the page has no room for more." : "")
      + (waveform.signals_left_out ? ` ${count(waveform.signals_left_out, "more signal")} did not fit; choose with --signals.` : ""));
  }

  section.select("#windows").property("hidden", DATA.waveforms.length < 2).select("select")
    .on("change", (event) => open(DATA.waveforms[event.target.selectedIndex]))
    .selectAll("option").data(DATA.waveforms).join("option")
    .text(({ from }) => `${from < OPERATE_FROM ? "load" : "operate"} phase, from cycle ${grouped(from)}`);

  const linked = location.hash.match(/^#cycle=(\d+)$/);
  if (linked) {
    const cycle = Number(linked[1]);
    open(DATA.waveforms.findLast(({ from }) => from <= cycle) ?? DATA.waveforms[0], cycle);
  } else {
    open(DATA.waveforms.at(-1));
  }
}

{
  const section = d3.select("#waveform");
  section.select("#traced").property("hidden", DATA.waveforms.length === 0);
  if (DATA.waveforms.length > 0) {
    showWaveform(section);
  } else {
    section.select("#window").text("Nothing was traced. Zoom the timeline to a range, and run the command under it.");
  }
}
