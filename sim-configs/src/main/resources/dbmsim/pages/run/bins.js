// The parts' states and buckets in bins of cycles, and how a row of a timeline shows them.
"use strict";

class Bins {
  /** A share is one character, from this one for none up to `LEVELS` more for the whole bin. */
  static NONE = "?".charCodeAt(0);
  static LEVELS = 63;

  /** @param {Activity} activity */
  constructor(activity) {
    this.activity = activity;
    this.lanes = new Map(activity.parts.map((lane) => [lane.name, lane]));
  }

  /** @param {number} cycle */
  binOf(cycle) {
    const { from, bins, bin_cycles } = this.activity;
    return Math.max(0, Math.min(bins - 1, Math.floor((cycle - from) / bin_cycles)));
  }

  /**
   * A bin's first cycle.
   * @param {number} bin
   */
  edge(bin) {
    return Math.min(this.activity.to, this.activity.from + bin * this.activity.bin_cycles);
  }

  /**
   * The states that copies of a device were in, but for idleness. `share` is their mean over some bins.
   * @param {Part[]} parts
   */
  states(parts) {
    const lanes = parts.flatMap(({ name }) => this.lanes.get(name) ?? []);
    return parts[0].states.flatMap((state) => {
      const index = this.activity.state_sets[lanes[0].state_set].findIndex(({ name }) => name === state.name);
      const used = lanes.map((lane) => lane.shares[index]).filter((shares) => shares);
      /** @type {(first: number, end: number) => number} */
      const share = (first, end) => {
        let sum = 0;
        for (const shares of used) {
          for (let bin = first; bin < end; bin++) {
            sum += shares.charCodeAt(bin) - Bins.NONE;
          }
        }
        return sum / Bins.LEVELS / lanes.length / (end - first);
      };
      return used.length ? [{ ...state, share }] : [];
    });
  }

  /**
   * The stretches of bins in which a part has a bucket in hand.
   * @param {Part} part
   */
  bucketSpans(part) {
    const pairs = this.lanes.get(part.name)?.buckets ?? [];
    return d3.range(0, pairs.length, 2)
      .map((i) => ({ first: pairs[i], bucket: pairs[i + 1], end: pairs[i + 2] ?? this.activity.bins }))
      .filter((span) => span.bucket > 0);
  }

  /**
   * The bins under a pixel, as the first and the one after the last.
   * @param {Band} band
   * @param {number} pixel
   * @returns {[number, number]}
   */
  under({ x }, pixel) {
    const first = this.binOf(x.invert(pixel));
    return [first, Math.max(first + 1, this.binOf(x.invert(pixel + 1)))];
  }

  /**
   * Stacks the states' shares, and names each state that fills the row for long enough.
   * @param {Band} band
   * @param {Part[]} parts
   */
  paintStates(band, parts) {
    const { context, width, top, height } = band;
    const states = this.states(parts);
    /** @type {{state: PartState | undefined, left: number}[]} */
    const runs = [];
    for (let pixel = 0; pixel < width; pixel++) {
      const bins = this.under(band, pixel);
      let y = top + height;
      let only;
      for (const state of states) {
        const share = state.share(...bins);
        context.fillStyle = state.colour;
        context.fillRect(pixel, (y -= height * share), 1, height * share);
        only = share === 1 ? state : only;
      }
      if (only !== runs.at(-1)?.state) {
        runs.push({ state: only, left: pixel });
      }
    }
    runs.forEach(({ state, left }, i) => state && paintLabel(band, state.name, left, runs[i + 1]?.left ?? width, state.colour));
  }

  /**
   * Solid while the part works on the bucket, and pale while it only holds it.
   * @param {Band} band
   * @param {Part} part
   */
  paintBuckets(band, part) {
    const { context, x, width, top, height } = band;
    const work = this.states([part]).filter((state) => state.kind === "busy");
    for (const { first, end, bucket } of this.bucketSpans(part)) {
      const [left, right] = [Math.max(0, x(this.edge(first))), Math.min(width, x(this.edge(end)))];
      const solid = bucketFill(bucket);
      const pale = d3.interpolateRgb(solid, "#fff")(0.85);
      let fill = pale;
      for (let pixel = Math.round(left); pixel < Math.round(right); pixel++) {
        fill = work.some((state) => state.share(...this.under(band, pixel)) > 0) ? solid : pale;
        context.fillStyle = fill;
        context.fillRect(pixel, top, 1, height);
      }
      const room = context.measureText(String(bucket)).width + 6;
      if (right - left > room) {
        paintLabel(band, String(bucket), right - room, right, fill);
      }
    }
  }

  /**
   * What some parts did in the bin of a cycle, in words.
   * @param {Part[]} parts
   * @param {number} cycle
   */
  describe(parts, cycle) {
    const bin = this.binOf(cycle);
    const [from, to] = [this.edge(bin), this.edge(bin + 1)];
    const facts = this.states(parts).filter((state) => state.share(bin, bin + 1) > 0)
      .map((state) => `${state.name} ${percent(state.share(bin, bin + 1))}`);
    const span = parts.length === 1 && this.bucketSpans(parts[0]).find(({ first, end }) => first <= bin && bin < end);
    return `${to - from > 1 ? `cycles ${grouped(from)} to ${grouped(to)}` : `cycle ${grouped(from)}`}: `
      + `${facts.join(", ") || "idle"}${span ? `; bucket ${span.bucket}` : ""}`;
  }
}
