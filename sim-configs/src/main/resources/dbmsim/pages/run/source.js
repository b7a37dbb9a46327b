// Where cycles come from: the windows within the page, or the server, which replays any.
"use strict";

/**
 * Whether a signal's name holds one of the words. With no words, all do.
 * @param {string[]} words
 * @param {string} name
 */
const isListed = (words, name) => words.length === 0 || words.some((word) => name.includes(word));

/** @implements {Source} */
class EmbeddedSource {
  /** @param {number} cycle */
  traceAt(cycle) {
    return TRACES.findLast((trace) => trace.holds(cycle))
      ?? d3.least(TRACES, ({ from, to }) => Math.max(from - cycle, cycle - to + 1));
  }

  /** @type {Source["extent"]} */
  extent(cycle) {
    const { from, to } = this.traceAt(cycle) ?? ACTIVITY;
    return [from, Math.max(from + 1, to)];
  }

  /** @type {Source["moment"]} */
  async moment(cycle) {
    /** @type {Map<string, Signal>} */
    const signals = this.traceAt(cycle)?.signals ?? new Map();
    /** @param {string} name */
    const index = (name) => signals.get(name)?.indexAt(cycle) ?? 0;
    return {
      cycle,
      names: [...signals.keys()],
      value: (name) => signals.get(name)?.value(index(name)),
      text: (name) => signals.get(name)?.text(index(name)),
      code: async (part, address) => this.code(signals.get(`${part}.pc`), Number(address)),
    };
  }

  /**
   * The page knows only the instructions that its window executed, so some between these may be missing.
   * @param {Signal | undefined} pc
   * @param {number} address
   * @returns {CodeLine[]}
   */
  code(pc, address) {
    const lines = Object.entries(pc?.track.names ?? {}).map(([at, line]) => {
      const [symbol, ...text] = line.split(": ");
      return { address: Number(at), symbol, text: text.join(": ") };
    });
    /** @param {CodeLine | undefined} line */
    const routine = (line) => line?.symbol.split("+")[0];
    const current = routine(lines.find((line) => line.address === address));
    return lines.filter((line) => routine(line) === current);
  }

  /** @type {Source["trace"]} */
  async trace(cycle) {
    return this.traceAt(cycle);
  }

  /** @type {Source["step"]} */
  async step(cycle, { unit, part, words }, direction) {
    const watched = [...(this.traceAt(cycle)?.signals.values() ?? [])].filter(({ track: { name } }) =>
      (unit === "change" ? isListed(words, name) : name.endsWith(`${part}.${COUNTERS[unit]}`)));
    // A window's first values are no changes.
    const stop = direction === "forward"
      ? d3.min(watched, (signal) => signal.cycles[signal.indexAt(cycle) + 1])
      : d3.max(watched, (signal) => signal.cycles[signal.indexAt(cycle - 1) || -1]);
    return { cycle: stop ?? null };
  }
}

/** The signal that a unit of stepping watches, after its part's name. */
const COUNTERS = { microinstruction: "upc", instruction: "pc" };

const CHANNELS = {
  search: new Channel("Searching", { resumes: false }),
  values: new Channel("Replaying", { resumes: true }),
  path: new Channel("Finding the critical path", { resumes: false }),
  follow: new Channel("Following the key", { resumes: false }),
  window: new Channel("Replaying the waveform", { resumes: true }),
  activity: new Channel("Refining the timeline", { resumes: true }),
};

/** @implements {Source} */
class ServedSource {
  /** Up to this many cycles, a waveform is fetched with a margin, so that steps stay within it. */
  static MOST_WITH_MARGIN = 4096;

  /** @type {Map<string, CodeLine[]>} */
  listings = new Map();

  /** @type {{from: number, to: number, signals: string, trace: Trace} | undefined} */
  fetched;

  /** @type {Source["extent"]} */
  extent() {
    // A run's last instant has values of its own.
    return [0, ACTIVITY.to + 1];
  }

  /** @type {Source["moment"]} */
  async moment(cycle) {
    const values = (await CHANNELS.values.ask("values", { cycle }))?.values;
    return values && {
      cycle,
      names: Object.keys(values),
      value: (name) => (Object.hasOwn(values, name) ? BigInt(`0x${values[name].hex}`) : undefined),
      text: (name) => values[name]?.text,
      code: (part, address) => this.code(part, address.toString(16)),
    };
  }

  /**
   * @param {string} part
   * @param {string} address
   */
  async code(part, address) {
    const key = `${part} ${address}`;
    if (!this.listings.has(key)) {
      /** @type {{address: string, symbol: string, text: string}[] | undefined} */
      const lines = (await request("code", { part, address })).body.lines;
      if (lines) {
        this.listings.set(key, lines.map((line) => ({ ...line, address: parseInt(line.address, 16) })));
      }
    }
    return this.listings.get(key) ?? [];
  }

  /** @type {Source["trace"]} */
  async trace(cycle, [from, to], words) {
    const signals = this.globs(words);
    if (this.fetched?.signals === signals && this.fetched.from <= from && to <= this.fetched.to) {
      CHANNELS.window.drop();
      return this.fetched.trace;
    }
    const margin = to - from <= ServedSource.MOST_WITH_MARGIN ? to - from : 0;
    const wanted = { from: Math.max(0, from - margin), to: to + margin, signals };
    const data = await CHANNELS.window.ask("window", wanted);
    if (data) {
      this.fetched = { from: data.from, to: data.to, signals, trace: new Trace(data) };
    }
    return data && this.fetched?.trace;
  }

  /** @type {Source["step"]} */
  step(cycle, { unit, part, words }, direction) {
    const signals = unit === "change" ? this.globs(words) : part;
    return CHANNELS.search.ask("step", { cycle, unit, direction, signals });
  }

  /** @param {string[]} words */
  globs(words) {
    // Without a glob, the server would leave out the details that only a replay has.
    return words.map((word) => `*${word}*`).join(",") || "*";
  }
}

/** @type {Source} */
const SOURCE = DATA.live ? new ServedSource() : new EmbeddedSource();
