// Stepping, playing and running to a condition, by button and by key.
"use strict";

/** Moves the cursor. Each move starts where the one before it ended. */
const transport = {
  /** Counts the times that the user has taken the cursor elsewhere, which voids the moves still to come. */
  epoch: 0,
  moving: false,
  waiting: 0,
  last: Promise.resolve(true),

  /**
   * Tells whether the cursor moved.
   * @param {() => Promise<Stop | undefined> | Stop} find
   * @param {string} nowhere what to say if there is no such cycle
   * @param {string} gesture
   */
  move(find, nowhere, gesture) {
    const { epoch } = this;
    this.waiting++;
    this.last = this.last.then(async () => {
      const stop = epoch === this.epoch ? await find() : undefined;
      this.waiting--;
      if (!stop || epoch !== this.epoch) {
        this.epoch += Number(epoch === this.epoch);
        return false;
      }
      if (stop.cycle === null) {
        say(nowhere);
        return false;
      }
      this.moving = true;
      goTo(stop.cycle, gesture);
      this.moving = false;
      return true;
    });
    return this.last;
  },

  /** Voids the moves that are under way. */
  interrupt() {
    this.epoch++;
    CHANNELS.search.drop();
  },
};

/**
 * The parts that have a signal of this name.
 * @param {string} counter
 */
const partsCounting = (counter) =>
  (moment?.names ?? []).filter((name) => name.endsWith(`.${counter}`)).map((name) => name.slice(0, -counter.length - 1));

/**
 * @param {Direction} direction
 * @param {string} [by] a unit, and after a colon the part whose steps count
 * @param {number} [cycles] how many, if the unit is the cycle
 */
function step(direction, by = view.step, cycles = 1) {
  const [unit, part = ""] = by.split(":");
  const forward = direction === "forward";
  if ((unit === "microinstruction" || unit === "instruction") && partsCounting(COUNTERS[unit]).length === 0) {
    say(`No signal here tells of ${unit}s.`);
    return Promise.resolve(false);
  }
  /** @returns {Promise<Stop | undefined> | Stop} */
  const find = () => {
    if (unit === "key") {
      const stops = overlays.key?.cycles ?? [];
      return { cycle: (forward ? stops.find((at) => at > view.cycle) : stops.findLast((at) => at < view.cycle)) ?? null };
    } else if (unit === "change" || unit === "microinstruction" || unit === "instruction") {
      return SOURCE.step(view.cycle, { unit, part, words: matchingWords() }, direction);
    }
    const [first, end] = SOURCE.extent(view.cycle);
    const cycle = Math.max(first, Math.min(end - 1, view.cycle + (forward ? cycles : -cycles)));
    return { cycle: cycle === view.cycle ? null : cycle };
  };
  const nowhere = `There is no ${forward ? "later" : "earlier"} ${unit === "key" ? "step of the key" : unit}`;
  return transport.move(find, DATA.live ? `${nowhere}.` : `${nowhere} in this window. To go on: dbmsim view ${runFolder()}`, "step");
}

/** @param {Direction} direction */
function runTo(direction) {
  const when = view.when.trim();
  if (!DATA.live) {
    say(`To run to a condition: dbmsim view ${runFolder()}`);
  } else if (when === "") {
    say("Give a condition to run to.");
    document.getElementById("when")?.focus();
  } else {
    const nowhere = `The condition does not come true ${direction === "forward" ? "after" : "before"} this cycle.`;
    transport.move(() => CHANNELS.search.ask("find", { cycle: view.cycle, when, direction }), nowhere, "");
  }
}

const player = {
  /** Steps a second. Beyond `MOST_SHOWN`, only cycles can be played, several to a picture. */
  SPEEDS: [1, 2, 5, 10, 30, 100, 1000, 10_000, 100_000, 1_000_000],
  MOST_SHOWN: 30,

  /** @type {symbol | null} */
  playing: null,

  async play() {
    const turn = this.setPlaying(Symbol());
    let shownAt = performance.now();
    while (this.playing === turn) {
      const speed = Number(d3.select("#speed").property("value"));
      // Slow pictures make for longer strides, but a wait for the server is not made up for.
      const seconds = Math.min(0.25, (performance.now() - shownAt) / 1000);
      const cycles = speed > this.MOST_SHOWN ? Math.max(1, Math.round(speed * seconds)) : 1;
      const pause = new Promise((resolve) => setTimeout(resolve, 1000 / Math.min(speed, this.MOST_SHOWN)));
      shownAt = performance.now();
      if (!(await step("forward", view.step, cycles)) && this.playing === turn) {
        this.pause();
      }
      await Promise.all([arrival, pause]);
    }
  },

  pause() {
    if (this.playing) {
      this.setPlaying(null);
      transport.interrupt();
    }
  },

  toggle() {
    if (this.playing) {
      this.pause();
    } else {
      this.play();
    }
  },

  /** @param {symbol | null} turn */
  setPlaying(turn) {
    d3.select("#play").text(turn ? "Pause" : "Play");
    return (this.playing = turn);
  },
};

/** Offers the units that this machine has, and each processor's own if there are several. */
function offerUnits() {
  const units = [["cycle", "cycle"], ["change", "signal change"]];
  for (const [unit, counter] of Object.entries(COUNTERS)) {
    const parts = partsCounting(counter);
    if (parts.length > 0) {
      units.push([unit, unit]);
    }
    if (parts.length > 1) {
      units.push(...parts.map((part) => [`${unit}:${part}`, `${unit} of ${part}`]));
    }
  }
  if (view.key) {
    units.push(["key", "step of the key"]);
  }
  const menu = d3.select("#unit");
  menu.selectAll("option").data(units).join("option").attr("value", ([value]) => value).text(([, text]) => text);
  menu.property("value", view.step);
  if (moment && !units.some(([value]) => value === view.step)) {
    change({ step: "cycle" }, "amend");
  }
  const speed = d3.select("#speed");
  const speeds = player.SPEEDS.filter((one) => view.step === "cycle" || one <= player.MOST_SHOWN);
  const chosen = Math.min(Number(speed.property("value") || 5), Math.max(...speeds));
  speed.selectAll("option").data(speeds).join("option").attr("value", (one) => one).text((one) => `${d3.format("~s")(one)} / s`);
  speed.property("value", chosen);
}

/** Says where the cursor is, and what the overlays have there. */
function showCursor() {
  const seconds = view.cycle / DATA.clock_hz;
  const [unit, length] = timeUnit(WHOLE[1] / DATA.clock_hz);
  const phase = view.cycle < OPERATE_FROM ? ", load" : ", operate";
  const digits = Math.max(0, Math.min(6, Math.ceil(Math.log10(length * DATA.clock_hz))));
  d3.select("#time").text(`${(seconds / length).toFixed(digits)} ${unit}${OPERATE_FROM > 0 ? phase : ""}`);
  d3.select("#here").text(overlays.key?.describe(view.cycle) || overlays.path?.describe(view.cycle) || "");
}

/**
 * What a key does, if anything.
 * @param {KeyboardEvent} event
 * @returns {(() => unknown) | undefined}
 */
function shortcut({ key, shiftKey, target, repeat }) {
  const zoom = target instanceof Element && target.closest("#waveform") ? ZOOMS.waveform : ZOOMS.timeline;
  /** @type {(move: () => unknown) => () => unknown} A key that is held down must not queue moves. */
  const moving = (move) => () => {
    player.pause();
    return repeat && transport.waiting > 0 ? undefined : move();
  };
  /** @type {Record<string, () => unknown>} */
  const keys = {
    ArrowRight: moving(() => (shiftKey ? step("forward", "cycle", 10) : step("forward"))),
    ArrowLeft: moving(() => (shiftKey ? step("back", "cycle", 10) : step("back"))),
    n: moving(() => step("forward", "change")),
    p: moving(() => step("back", "change")),
    " ": () => player.toggle(),
    "+": () => zoomBy(zoom, 1 / 2),
    "=": () => zoomBy(zoom, 1 / 2),
    "-": () => zoomBy(zoom, 2),
    0: () => zoom.to(zoom.all()),
    1: () => zoomToCycles(zoom),
    "[": () => panBy(zoom, -0.2),
    "]": () => panBy(zoom, 0.2),
  };
  // These go back with Shift.
  const direction = shiftKey ? "back" : "forward";
  /** @type {Record<string, () => unknown>} */
  const letters = {
    c: moving(() => step(direction, "cycle")),
    m: moving(() => step(direction, "microinstruction")),
    i: moving(() => step(direction, "instruction")),
    r: moving(() => runTo(direction)),
  };
  return keys[key] ?? letters[key.toLowerCase()];
}

{
  /** @type {(selector: string, move: () => unknown) => unknown} */
  const button = (selector, move) => d3.select(selector).on("click", () => {
    player.pause();
    move();
  });
  button("#back", () => step("back"));
  button("#forward", () => step("forward"));
  button("#run-back", () => runTo("back"));
  button("#run-forward", () => runTo("forward"));
  d3.select("#play").on("click", () => player.toggle());
  d3.select("#unit").on("change", () => change({ step: d3.select("#unit").property("value") }, "amend"));

  const field = d3.select("#cursor").on("focus", () => player.pause()).on("change", () => {
    const typed = field.property("value");
    const text = typed.replace(/[\s,_]/g, "");
    if (/^\d{1,15}$/.test(text)) {
      goTo(Number(text));
    } else {
      say(`A cycle is a whole number, which "${typed}" is not.`);
    }
    field.property("value", view.cycle);
  });
  const examples = [...PARTS.values()].filter(({ states }) => states[0]?.cycles > 0).map(({ name, states }) => `${name}.state == ${states[0].name}`);
  d3.select("#when").attr("placeholder", d3.least(examples, (example) => example.length) ?? null);
  bindText("#when", "when", "input");
  bindText("#key", "key", "change");
  bindSwitch("#show-path", "path");
  d3.select("#when").on("keydown", (event) => {
    if (event.key === "Enter") {
      // Leaving the field frees the keys for stepping from where the run stops.
      document.getElementById("when")?.blur();
      player.pause();
      runTo(event.shiftKey ? "back" : "forward");
    }
  });

  addEventListener("keydown", (event) => {
    const target = /** @type {HTMLElement} */ (event.target);
    const typing = target.matches("select, input:not([type=checkbox])") || (event.key === " " && target.matches("button, input, summary"));
    const act = typing || event.ctrlKey || event.metaKey || event.altKey ? undefined : shortcut(event);
    if (event.key === "Escape") {
      player.pause();
      cancelAll();
      target.blur();
    } else if (event.key === "Enter" && target.matches("#cursor, #key, #filter")) {
      // Leaving the field makes its text count, and frees the keys for stepping.
      target.blur();
    } else if (act) {
      event.preventDefault();
      act();
    }
  });
  // After a click of the mouse, the keys are for the machine again.
  for (const control of /** @type {NodeListOf<HTMLElement>} */ (document.querySelectorAll("#dock :is(button, select, [type=checkbox])"))) {
    const done = control.matches("select") ? "change" : "click";
    control.addEventListener("pointerdown", () => control.addEventListener(done, () => control.blur(), { once: true }));
  }

  const stop = () => {
    player.pause();
    transport.interrupt();
  };
  addEventListener("popstate", stop);
  watch(["cycle"], () => {
    if (!transport.moving) {
      stop();
    }
    field.property("value", view.cycle);
    showCursor();
  });
  watch(["step", "key"], offerUnits);
  overlayWatchers.push(showCursor);
  let offeredFor = -1;
  momentWatchers.push(({ names }) => {
    if (names.length !== offeredFor) {
      offeredFor = names.length;
      offerUnits();
    }
  });

  d3.select("body").classed("live", DATA.live);
  d3.selectAll(DATA.live ? ".offline" : ".served").property("hidden", true);
  if (DATA.live) {
    // The machine comes first, to share a small screen with the controls.
    document.getElementById("time-spent")?.before(/** @type {HTMLElement} */ (document.getElementById("summary")));
  }
}
