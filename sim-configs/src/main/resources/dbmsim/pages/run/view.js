// What the page shows. All of it is in the URL's fragment, so a link, a reload and Back restore it.
"use strict";

/** @type {Cycles} */
const WHOLE = [ACTIVITY.from, Math.max(ACTIVITY.from + 1, ACTIVITY.to)];
const OPERATE_FROM = DATA.subject.ending?.load_cycles ?? 0;
const FEWEST_CYCLES = 8;
/** The waveform follows the timeline to ranges of up to this many cycles. Wider ones would be a blur. */
const MOST_FOLLOWED = 100_000;
/** Browsers refuse a page that rewrites its URL much more often. */
const URL_PAUSE_MS = 350;

/**
 * A range, moved and widened as far as it takes to lie within bounds.
 * @param {Cycles} range
 * @param {Cycles} bounds
 * @returns {Cycles}
 */
function fitted([from, to], [first, end], least = FEWEST_CYCLES) {
  const span = Math.min(end - first, Math.max(least, Math.round(to - from)));
  const start = Math.max(first, Math.min(end - span, Math.round((from + to - span) / 2)));
  return [start, start + span];
}

/**
 * @param {Cycles} range
 * @param {number} cycle
 */
const holds = ([from, to], cycle) => from <= cycle && cycle < to;

/**
 * The range, or one as long round a cycle that it lacks.
 * @param {Cycles} range
 * @param {number} cycle
 * @returns {Cycles}
 */
function showing(range, cycle) {
  const half = (range[1] - range[0]) / 2;
  return holds(range, cycle) ? range : [cycle - half, cycle + half];
}

/** @param {Cycles} range */
const timelineRange = (range) => fitted(range, WHOLE, DATA.live ? FEWEST_CYCLES : Math.max(FEWEST_CYCLES, 2 * ACTIVITY.bin_cycles));

/**
 * The nearest cycle whose signals can be had.
 * @param {number} cycle
 */
function nearestKnown(cycle) {
  const [first, end] = SOURCE.extent(cycle);
  return Math.max(first, Math.min(end - 1, Math.floor(cycle)));
}

/**
 * The cursor and the waveform with which a window opens.
 * @param {Trace | undefined} trace
 * @returns {Pick<View, "cycle" | "wave">}
 */
function openingOf(trace) {
  const [start, end] = trace?.firstSight(OPERATE_FROM) ?? [WHOLE[0], WHOLE[0] + 200];
  return { cycle: start, wave: fitted([start - (end - start) / 20, end], SOURCE.extent(start)) };
}

/** @type {Readonly<View>} */
const FIRST_VIEW = {
  ...openingOf(TRACES.at(-1)),
  range: WHOLE,
  signals: "",
  step: "cycle",
  when: "",
  path: false,
  key: "",
  buckets: true,
  parts: false,
};

/**
 * The view in the URL. What is missing or makes no sense is as at first.
 * @returns {View}
 */
function linkedView() {
  const given = new URLSearchParams(location.hash.slice(1));
  /** @type {(name: string) => Cycles | undefined} */
  const cycles = (name) => {
    const ends = given.get(name)?.match(/^(\d{1,15}):(\d{1,15})$/);
    return ends ? [Number(ends[1]), Number(ends[2])] : undefined;
  };
  const range = cycles("range");
  const zoomed = range ? zoomedTo(range, FIRST_VIEW) : FIRST_VIEW;
  const linked = given.get("cycle")?.match(/^\d{1,15}$/) ? Number(given.get("cycle")) : zoomed.cycle;
  const cycle = nearestKnown(linked);
  if (cycle !== linked) {
    say(whyUnknown(linked));
  }
  return {
    cycle,
    range: zoomed.range,
    wave: fitted(showing(cycles("wave") ?? zoomed.wave, cycle), SOURCE.extent(cycle)),
    signals: given.get("signals") ?? "",
    step: given.get("step") ?? FIRST_VIEW.step,
    when: given.get("when") ?? "",
    path: DATA.live && given.get("path") === "true",
    key: (DATA.live && given.get("key")) || "",
    buckets: given.get("buckets") !== "false",
    parts: given.get("parts") === "true",
  };
}

/** @param {number} cycle */
function whyUnknown(cycle) {
  return DATA.live || !holds(WHOLE, cycle)
    ? `There is no cycle ${grouped(cycle)} here: they go from ${grouped(ACTIVITY.from)} to ${grouped(ACTIVITY.to)}.`
    : `This page has no signals for cycle ${grouped(cycle)}. To see any cycle: dbmsim view ${runFolder()}`;
}

/**
 * A view with the timeline on a range. The cursor and the waveform come along where they can.
 * @param {Cycles} wanted
 * @param {View} before
 * @returns {View}
 */
function zoomedTo(wanted, before) {
  const range = timelineRange(wanted);
  const cycle = holds(range, before.cycle) ? before.cycle : nearestKnown((range[0] + range[1]) / 2);
  if (!holds(range, cycle)) {
    return { ...before, range };
  }
  // A report's timeline stops at its bins, but its waveform goes on to single cycles.
  const wave = showing(wanted[1] - wanted[0] <= MOST_FOLLOWED ? fitted(wanted, WHOLE) : before.wave, cycle);
  return { ...before, range, cycle, wave: fitted(wave, SOURCE.extent(cycle)) };
}

/** @type {Readonly<View>} */
let view = linkedView();

/** @type {{keys: (keyof View)[], react: () => void}[]} */
const watchers = [];

/**
 * Calls `react` once the page has loaded, and whenever one of these parts of the view changes.
 * @param {(keyof View)[]} keys
 * @param {() => void} react
 */
function watch(keys, react) {
  watchers.push({ keys, react });
  addEventListener("DOMContentLoaded", react);
}

/** @param {View} next */
function show(next) {
  const before = view;
  view = next;
  for (const { keys, react } of watchers) {
    if (keys.some((key) => String(before[key]) !== String(next[key]))) {
      react();
    }
  }
}

/** The browser's history. A run of like changes, such as steps, is one entry in it. */
const trail = {
  gesture: "",
  timer: 0,
  behind: false,

  url() {
    const fields = /** @type {(keyof View)[]} */ (Object.keys(view))
      .filter((key) => key === "cycle" || key === "wave" || String(view[key]) !== String(FIRST_VIEW[key]))
      .map((key) => [key, view[key]])
      .map(([key, value]) => [String(key), Array.isArray(value) ? value.join(":") : String(value)]);
    return `#${String(new URLSearchParams(fields)).replaceAll("%3A", ":")}`;
  },

  catchUp() {
    if (trail.behind) {
      trail.behind = false;
      history.replaceState(null, "", trail.url());
    }
  },

  amend() {
    trail.behind = true;
    trail.timer ||= setTimeout(() => {
      trail.timer = 0;
      trail.catchUp();
    }, URL_PAUSE_MS);
  },
};

/**
 * Changes the view.
 * @param {Partial<View>} changes
 * @param {string} [gesture] the name that like changes share; "amend" adds no entry to the history at all
 */
function change(changes, gesture = "") {
  const amends = gesture === "amend" || (gesture !== "" && gesture === trail.gesture);
  if (!amends) {
    trail.catchUp();
  }
  const before = trail.url();
  show({ ...view, ...changes });
  if (amends) {
    trail.amend();
  } else if (trail.url() !== before) {
    trail.gesture = gesture;
    history.pushState(null, "", trail.url());
  }
}

addEventListener("popstate", () => {
  Object.assign(trail, { gesture: "", behind: false });
  show(linkedView());
});

/**
 * Moves the cursor, and keeps it in sight. Tells whether the cycle can be shown.
 * @param {number} cycle
 * @param {string} [gesture]
 */
function goTo(cycle, gesture) {
  if (nearestKnown(cycle) !== cycle) {
    say(whyUnknown(cycle));
    return false;
  }
  const wave = fitted(showing(view.wave, cycle), SOURCE.extent(cycle));
  change({ cycle, wave, range: timelineRange(showing(view.range, cycle)) }, gesture);
  return true;
}

/** The two scales of cycles that can be zoomed. @type {Record<"timeline" | "waveform", Zoom>} */
const ZOOMS = {
  timeline: {
    range: () => view.range,
    all: () => WHOLE,
    to: (range, gesture) => change(zoomedTo(range, view), gesture),
  },
  waveform: {
    range: () => view.wave,
    all: () => SOURCE.extent(view.cycle),
    to(range, gesture) {
      const wave = fitted(range, SOURCE.extent(view.cycle));
      const cycle = holds(wave, view.cycle) ? view.cycle : Math.floor((wave[0] + wave[1]) / 2);
      change({ wave, cycle, range: timelineRange(showing(view.range, cycle)) }, gesture);
    },
  },
};

/**
 * Scales a range. The cursor, or the cycle given, keeps its place on the screen.
 * @param {Zoom} zoom
 * @param {number} factor
 */
function zoomBy(zoom, factor, pivot = view.cycle + 0.5) {
  const [from, to] = zoom.range();
  const still = holds([from, to], pivot) ? pivot : (from + to) / 2;
  const scale = Math.max(factor, FEWEST_CYCLES / (to - from));
  zoom.to([still - (still - from) * scale, still + (to - still) * scale], "zoom");
}

/**
 * @param {Zoom} zoom
 * @param {number} share of the range
 */
function panBy(zoom, share) {
  const [from, to] = zoom.range();
  zoom.to([from + share * (to - from), to + share * (to - from)], "pan");
}

/**
 * Ties a checkbox to a part of the view.
 * @param {string} selector
 * @param {"path" | "buckets" | "parts"} key
 */
function bindSwitch(selector, key) {
  const box = d3.select(selector).on("change", () => change({ [key]: box.property("checked") }));
  watch([key], () => box.property("checked", view[key]));
}

/**
 * Ties a text field to a part of the view.
 * @param {string} selector
 * @param {"signals" | "when" | "key"} key
 * @param {"input" | "change"} when the event at which the text counts
 */
function bindText(selector, key, when) {
  const field = d3.select(selector).on(when, () => change({ [key]: field.property("value") }, when === "input" ? key : ""));
  watch([key], () => field.property("value", view[key]));
}
