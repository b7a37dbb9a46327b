// Traced signals and their values. A value reads as in ValueText.java, so as `trace show` prints it.
"use strict";

const UNPRINTABLE = /[\p{C}\p{Zl}\p{Zp}]/gu;

/** @param {Iterable<number>} bytes */
const escaped = (bytes) => Array.from(bytes, (byte) => `\\x${byte.toString(16).padStart(2, "0")}`).join("");

/** @param {string} text */
const printable = (text) => text.replace(UNPRINTABLE, (character) => escaped(new TextEncoder().encode(character)));

/**
 * A key in quotes. A register may hold a part of a character, or bytes that are no text at all.
 * @param {string} hex
 */
function keyText(hex) {
  const bytes = Uint8Array.from(hex.match(/../g) ?? [], (pair) => parseInt(pair, 16));
  const decoder = new TextDecoder("utf-8", { ignoreBOM: true });
  let text = "";
  for (let at = 0; at < bytes.length; ) {
    const length = Math.max(1, Math.clz32(~bytes[at] << 24));
    const piece = bytes.subarray(at, at + length);
    const character = decoder.decode(piece);
    const whole = [...character].length === 1 && String(new TextEncoder().encode(character)) === String(piece);
    text += whole ? printable(character.replace(/["\\]/, "\\$&")) : escaped([bytes[at]]);
    at += whole ? length : 1;
  }
  return `"${text.replace(/ +$/, "")}"`;
}

/**
 * The addresses of the bits that are 1, with neighbours as ranges.
 * @param {bigint} value
 */
function bitsText(value) {
  const runs = [...[...value.toString(2)].reverse().join("").matchAll(/1+/g)];
  return `{${runs.map(({ index, 0: ones }) => (ones.length > 1 ? `${index}-${index + ones.length - 1}` : index)).join(" ")}}`;
}

/**
 * A list's numbers of 32 bits, the lowest first.
 * @param {bigint} value
 */
function numbersIn(value) {
  const numbers = [];
  for (let rest = value; rest > 0n; rest >>= 32n) {
    numbers.push(Number(BigInt.asUintN(32, rest)));
  }
  return numbers;
}

/** One signal's changes. */
class Signal {
  /**
   * @param {Track} track
   * @param {number} from
   */
  constructor(track, from) {
    this.track = track;
    /** @type {number[]} */
    this.cycles = [];
    /** @type {string[]} In hexadecimal. */
    this.values = [];
    const words = track.changes.trim().split(" ");
    for (let i = 0, cycle = from; i < words.length; i += 2) {
      this.cycles.push((cycle += parseInt(words[i], 16)));
      this.values.push(words[i + 1]);
    }
  }

  /**
   * The index of the latest change at or before a cycle.
   * @param {number} cycle
   */
  indexAt(cycle) {
    return Math.max(0, d3.bisectRight(this.cycles, cycle) - 1);
  }

  /** @param {number} index */
  value(index) {
    return BigInt(`0x${this.values[index]}`);
  }

  /** @param {number} index */
  text(index) {
    const value = this.value(index);
    const padded = this.values[index].padStart(Math.ceil(this.track.width / 4), "0");
    switch (this.track.notation) {
      case "decimal":
        return String(value);
      case "named":
      case "code":
        return printable(this.track.names[String(value)] ?? `0x${padded}`);
      case "bits":
        return bitsText(value);
      case "list":
        return `[${numbersIn(value).join(" ")}]`;
      case "text":
        return value === 0n ? "unset" : keyText(padded);
      default:
        return `0x${padded}`;
    }
  }
}

/** Some signals, in the cycles from `from` up to `to`. */
class Trace {
  /** @param {WaveformData} data */
  constructor(data) {
    this.from = data.from;
    this.to = data.to;
    this.cut = data.cut;
    this.signalsLeftOut = data.signals_left_out;
    this.signals = new Map(data.signals.map((track) => [track.name, new Signal(track, data.from)]));
  }

  /** @param {number} cycle */
  holds(cycle) {
    return this.from <= cycle && cycle < this.to;
  }

  /**
   * The cycles on which to open: a screenful of changes, from `earliest` on if the trace reaches that.
   * It starts at a coprocessor's first key, or else where the most signals keep changing.
   * @param {number} earliest
   * @returns {Cycles}
   */
  firstSight(earliest) {
    const signals = [...this.signals.values()];
    const all = d3.sort(new Set(signals.flatMap((signal) => signal.cycles.slice(1))));
    const cycles = all.some((cycle) => cycle >= earliest) ? all.filter((cycle) => cycle >= earliest) : all;
    const valid = signals.find(({ track }) => track.name.endsWith(".key_valid"));
    // A coprocessor needs room for its microinstructions.
    const changes = valid ? 40 : 120;
    /** @type {(first: number) => Cycles} */
    const screenful = (first) => [cycles[first] ?? this.from, cycles[first + changes] ?? this.to];
    const key = valid?.cycles.find((cycle, i) => cycle >= cycles[0] && valid.values[i] === "1");
    if (key !== undefined) {
      return screenful(cycles.indexOf(key));
    }
    /** @param {Cycles} range */
    const changing = ([from, to]) => d3.sum(signals, (one) => Number(one.indexAt(to - 1) - one.indexAt(from) > 2));
    return d3.greatest(d3.range(0, cycles.length, changes).map(screenful), changing) ?? screenful(0);
  }
}

/** The windows that came with the page. */
const TRACES = DATA.waveforms.map((data) => new Trace(data));
