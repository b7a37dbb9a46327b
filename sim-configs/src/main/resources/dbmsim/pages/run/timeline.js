// The parts' states, or buckets, over the run: in full, and as a strip among the controls.
"use strict";

/** @typedef {{name: string, parts: Part[], overlay?: Overlay}} TimelineRow */

{
  /** The server is asked for finer bins once the view has fewer than this. */
  const FEWEST_BINS = 400;
  /** So many cycles still come in bins of one. */
  const FEWEST_ASKED = 4000;

  const section = d3.select("#timeline").property("hidden", SPAN === 0);
  const everyPart = FAMILIES.flat();
  /** @param {Part} part */
  const busy = (part) => d3.sum(part.states, (state) => (state.kind === "busy" ? state.cycles : 0));
  /** @param {DiagramBlock} block */
  const partsOf = (block) => block.units.flatMap((unit) => PARTS.get(unit.part) ?? []);
  // Of each kind of module: its first part, and the part that is busiest in the first module.
  const mainParts = new Set(TIERS.filter((tier) => tier.shape !== "ring").flatMap((tier) => {
    const busiest = d3.maxIndex(partsOf(tier.blocks[0]), busy);
    return tier.blocks.flatMap((block) => partsOf(block).filter((part, i) => i === 0 || i === busiest));
  }));
  // The strip has room for the kinds of part that work most, each as the mean of its copies.
  const mainFamilies = new Set(d3.sort(FAMILIES, (parts) => -(d3.max(parts, busy) ?? 0)).slice(0, 4));
  const crowded = everyPart.length > 16;

  const coarse = new Bins(ACTIVITY);
  let fine = coarse;
  /** @param {Bins} some */
  const covers = ({ activity }) => activity.from <= view.range[0] && view.range[1] <= activity.to;
  const bins = () => (covers(fine) ? fine : coarse);
  /** @param {Part[]} parts */
  const showsBuckets = (parts) => view.buckets && parts.length === 1 && parts[0].buckets.length > 0;
  const shownOverlays = () => [overlays.path, overlays.key].filter((overlay) => overlay !== undefined);

  /** @type {Pick<ViewerOptions<TimelineRow>, "zoom" | "paint" | "onHover" | "snap">} */
  const common = {
    zoom: ZOOMS.timeline,
    paint(band, { parts, overlay }) {
      band.context.fillStyle = "#f0f2f5";
      band.context.fillRect(0, band.top, band.width, band.height);
      if (overlay) {
        overlay.paint(band);
      } else if (parts.length === 0) {
        paintTraced(band);
      } else {
        if (showsBuckets(parts)) {
          bins().paintBuckets(band, parts[0]);
        } else {
          bins().paintStates(band, parts);
        }
        shownOverlays().forEach((over) => over.mark(band, new Set(parts.map(({ name }) => name))));
      }
    },
    onHover(cycle, row, x) {
      const text = row?.parts.length ? `${row.name}, ${bins().describe(row.parts, cycle)}` : "";
      d3.select(".readout").text(row?.overlay?.describe(row.overlay.snap?.(cycle, x) ?? cycle) ?? text);
    },
    snap: (cycle, row, x) => row?.overlay?.snap?.(cycle, x) ?? nearTraced(cycle, x),
  };

  /**
   * The cycles whose signals a report holds.
   * @param {Band} band
   */
  const paintTraced = ({ context, x, top, height }) => {
    context.fillStyle = "#5c6675";
    TRACES.forEach(({ from, to }) => context.fillRect(x(from), top + height / 4, Math.max(3, x(to) - x(from)), height / 2));
  };

  /** @type {(cycle: number, x: Band["x"]) => number} A window may be too narrow to hit. */
  const nearTraced = (cycle, x) => (Math.abs(x(nearestKnown(cycle)) - x(cycle)) < 6 ? nearestKnown(cycle) : cycle);

  /** @type {Viewer<TimelineRow>} */
  const full = new Viewer("#timeline .viewer", { ...common, labelWidth: 190, rowHeight: crowded ? 20 : 38 });
  /** @type {Viewer<TimelineRow>} */
  const strip = new Viewer("#dock .viewer", { ...common, labelWidth: 190, rowHeight: 13, compact: true });

  const draw = () => {
    if (SPAN > 0) {
      full.draw();
      strip.draw();
    }
    section.select("#resolution").text(`One bin is ${count(bins().activity.bin_cycles, "cycle")}.`);
    section.select(".replay code")
      .text(`dbmsim trace show ${runFolder()} --cycles ${view.range.join(":")} --format html --out window.html`);
  };

  const refine = async () => {
    const [from, to] = view.range;
    const { bin_cycles } = bins().activity;
    if (!DATA.live || bin_cycles === 1 || (to - from) / bin_cycles >= FEWEST_BINS) {
      CHANNELS.activity.drop();
      return;
    }
    // With a margin, the next step or zoom needs no replay.
    const [start, end] = fitted(view.range, WHOLE, Math.max(FEWEST_ASKED, 2 * (to - from)));
    const answer = await CHANNELS.activity.ask("activity", { from: start, to: end });
    if (answer) {
      fine = new Bins(answer);
      draw();
    }
  };

  const chooseRows = () => {
    /** @type {TimelineRow[]} */
    const above = shownOverlays().map((overlay) => ({ name: overlay.name, parts: [], overlay }));
    if (!DATA.live && TRACES.length > 0) {
      above.push({ name: "signals in this page", parts: [] });
    }
    /** @param {Part} part */
    const marked = (part) => shownOverlays().some((overlay) => overlay.parts.has(part.name));
    const parts = everyPart.filter((part) => view.parts || !crowded || mainParts.has(part) || marked(part));
    const families = FAMILIES.filter((family) => mainFamilies.has(family));
    if (SPAN > 0) {
      full.setRows([...above, ...parts.map((part) => ({ name: part.name, parts: [part] }))]);
      strip.setRows([...above, ...families.map((family) => ({ name: familyTitle(family), parts: family }))]);
    }
    draw();

    const explained = FAMILIES.filter((family) => family.some((part) => parts.includes(part) && !showsBuckets([part])));
    section.select(".keys").text("").selectAll("div").data(explained).join("div").each(function (family) {
      d3.select(this).append("b").text(familyTitle(family));
      legend(d3.select(this).append("div"), coarse.states(family).map((s) => ({ colour: s.colour, text: s.name, title: s.description })));
    });
  };

  section.select("#by-bucket").property("hidden", !everyPart.some((part) => part.buckets.length));
  section.select("#all-parts").property("hidden", !crowded);
  bindSwitch("#by-bucket input", "buckets");
  bindSwitch("#all-parts input", "parts");
  zoomButtons("#dock .zoom", ZOOMS.timeline);
  overlayWatchers.push(chooseRows);
  watch(["buckets", "parts"], chooseRows);
  watch(["range"], () => {
    draw();
    refine();
  });
}
