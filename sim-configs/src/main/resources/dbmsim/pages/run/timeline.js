// Each part's states, or buckets, over the run.
"use strict";

{
  const section = d3.select("#timeline").property("hidden", SPAN === 0);
  const everyPart = FAMILIES.flat();
  const busy = (part) => d3.sum(part.states, (state) => (state.kind === "busy" ? state.cycles : 0));
  // Of each kind of module: its first part, and the part that is busiest in the first module.
  const mainParts = TIERS.filter((tier) => tier.shape !== "ring").flatMap((tier) => {
    const busiest = d3.maxIndex(tier.blocks[0].units, (unit) => busy(PARTS.get(unit.part)));
    const units = tier.blocks.flatMap((block) => block.units.filter((unit, i) => i === 0 || i === busiest));
    return [...new Set(units.map((unit) => PARTS.get(unit.part)))];
  });
  const crowded = everyPart.length > 16;
  const bucketed = everyPart.some((part) => part.buckets.length);
  const byBucket = section.select("#by-bucket").property("hidden", !bucketed).select("input").property("checked", bucketed);
  const allParts = section.select("#all-parts").property("hidden", !crowded).select("input").property("checked", !crowded);
  const showsBuckets = (part) => part.buckets.length > 0 && byBucket.property("checked");

  const binOf = (cycle) => Math.min(ACTIVITY.bins - 1, Math.floor((cycle - ACTIVITY.from) / ACTIVITY.bin_cycles));
  const edge = (bin) => Math.min(ACTIVITY.to, ACTIVITY.from + bin * ACTIVITY.bin_cycles);
  const shareIn = (state, bin) => (state.shares ? (state.shares.charCodeAt(bin) - 63) / 63 : 0);
  const bucketSpans = (part) => d3.range(0, part.buckets.length, 2)
    .map((i) => ({ first: part.buckets[i], bucket: part.buckets[i + 1], end: part.buckets[i + 2] ?? ACTIVITY.bins }))
    .filter((span) => span.bucket > 0);

  function binsAt(x, pixel) {
    const first = binOf(x.invert(pixel));
    return d3.range(first, Math.max(first + 1, binOf(x.invert(pixel + 1))));
  }

  function paintStates(context, x, part, top, height) {
    for (let pixel = 0; pixel < x.range()[1]; pixel++) {
      const bins = binsAt(x, pixel);
      let y = top + height;
      for (const state of part.states.filter((used) => used.shares)) {
        const tall = height * d3.mean(bins, (bin) => shareIn(state, bin));
        context.fillStyle = state.colour;
        context.fillRect(pixel, (y -= tall), 1, tall);
      }
    }
  }

  /** Solid while the part works on the bucket, and pale while it only holds it. */
  function paintBuckets(context, x, part, top, height) {
    const work = part.states.filter((state) => state.kind === "busy");
    for (const { first, end, bucket } of bucketSpans(part)) {
      const [left, right] = [Math.max(0, x(edge(first))), Math.min(x.range()[1], x(edge(end)))];
      if (left < right) {
        const solid = PALETTE[bucket % PALETTE.length];
        const pale = d3.interpolateRgb(solid, "#fff")(0.85);
        for (let pixel = Math.round(left); pixel < Math.round(right); pixel++) {
          const works = binsAt(x, pixel).some((bin) => work.some((state) => shareIn(state, bin) > 0));
          context.fillStyle = works ? solid : pale;
          context.fillRect(pixel, top, 1, height);
        }
        if (right - left > context.measureText(bucket).width + 4) {
          context.fillStyle = d3.lab(context.fillStyle).l < 56 ? "#fff" : "#000";
          context.fillText(bucket, right - context.measureText(bucket).width - 2, top + height / 2);
        }
      }
    }
  }

  const viewer = new Viewer(section, {
    from: ACTIVITY.from,
    to: ACTIVITY.to,
    leastSpan: 2 * ACTIVITY.bin_cycles,
    labelWidth: 190,
    rowHeight: crowded ? 20 : 38,
    flags: " --format html --out window.html",
    paint(context, x, part, top) {
      context.fillStyle = "#f5f7fa";
      context.fillRect(0, top + 1, x.range()[1], this.rowHeight - 2);
      (showsBuckets(part) ? paintBuckets : paintStates)(context, x, part, top + 1, this.rowHeight - 2);
    },
    onHover(cycle, part) {
      if (part) {
        const bin = binOf(cycle);
        const states = part.states.filter((state) => shareIn(state, bin) > 0);
        const facts = states.map((state) => `${state.name} ${percent(shareIn(state, bin))}`);
        const span = bucketSpans(part).find(({ first, end }) => first <= bin && bin < end);
        section.select(".readout").text(`${part.name}, cycles ${grouped(edge(bin))} to ${grouped(edge(bin + 1))}: `
          + `${facts.join(", ") || "idle"}${span ? `; bucket ${span.bucket}` : ""}`);
      }
    },
  });

  function refresh() {
    viewer.setRows(allParts.property("checked") ? everyPart : mainParts);
    viewer.draw();
    const shown = FAMILIES.filter((parts) => viewer.rows.includes(parts[0]) && !showsBuckets(parts[0]));
    section.select(".keys").text("").selectAll("div").data(shown).join("div").each(function (parts) {
      d3.select(this).append("b").text(familyTitle(parts));
      const used = parts[0].states.filter((state, i) => parts.some((part) => part.states[i]?.shares));
      legend(d3.select(this).append("div"), used.map((s) => ({ colour: s.colour, text: s.name, title: s.description })));
    });
  }

  section.select("#resolution").text(`One bin is ${count(ACTIVITY.bin_cycles, "cycle")}.`);
  section.selectAll("input").on("change", refresh);
  if (SPAN > 0) {
    refresh();
    const linked = location.hash.match(/^#range=(\d+):(\d+)$/);
    if (linked) {
      viewer.show(Number(linked[1]), Number(linked[2]));
    }
  }
}
