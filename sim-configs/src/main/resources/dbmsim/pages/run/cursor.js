// The machine at the cursor.
"use strict";

/** @type {Moment | undefined} What is on show. It trails the cursor while the server replays. */
let moment;

/** @type {((moment: Moment) => void)[]} */
const momentWatchers = [];

/** Settles when the cursor's cycle is on show, or has been given up. */
let arrival = Promise.resolve();

/** The words of the filter of signals. One that no signal has lists nothing. */
const filterWords = () => view.signals.split(/[\s,]+/).filter((word) => word !== "");

/** Those of the words that the source can be asked for. */
const matchingWords = () => filterWords().filter((word) => moment?.names.some((name) => name.includes(word)));

{
  const root = /** @type {HTMLElement} */ (document.getElementById("machine"));
  root.hidden = !DATA.live && TRACES.length === 0;
  const failure = d3.select(root).append("p").attr("class", "alarm");
  const machine = drawMachine(root);

  /** @type {Partial<View>} Where the cursor returns to if a jump is cancelled or fails. */
  let settled = { cycle: WHOLE[0], wave: fitted(showing(view.wave, WHOLE[0]), SOURCE.extent(WHOLE[0])) };

  const settle = () => {
    if (moment?.cycle === view.cycle) {
      settled = { cycle: view.cycle, range: view.range, wave: view.wave };
    }
    d3.select("body").classed("behind", moment !== undefined && moment.cycle !== view.cycle);
  };

  const arrive = async () => {
    const { cycle } = view;
    if (cycle === moment?.cycle) {
      CHANNELS.values.drop();
      return;
    }
    const answer = await SOURCE.moment(cycle);
    if (answer?.cycle === view.cycle) {
      moment = answer;
      failure.text("");
      root.dataset.cycle = String(cycle);
      settle();
      machine.show(answer);
      momentWatchers.forEach((react) => react(answer));
    } else if (cycle === view.cycle && !CHANNELS.values.wanted) {
      // With nothing to show instead, the reason stays in the machine's place.
      failure.text(moment ? "" : d3.select("#message").text());
      change(settled, "amend");
    }
  };

  watch(["cycle"], () => {
    arrival = arrive();
  });
  watch(["cycle", "range", "wave"], settle);
}
