// The traced signals and their values.
"use strict";

class Signal {
  constructor(track, from) {
    Object.assign(this, track, { cycles: [], values: [] });
    const words = track.changes.trim().split(" ");
    for (let i = 0, cycle = from; i < words.length; i += 2) {
      this.cycles.push((cycle += parseInt(words[i], 16)));
      this.values.push(words[i + 1]);
    }
  }

  /** The index of the latest change at or before a cycle. */
  indexAt(cycle) {
    return Math.max(0, d3.bisectRight(this.cycles, cycle) - 1);
  }

  numberAt(cycle) {
    return parseInt(this.values[this.indexAt(cycle)], 16);
  }

  textAt(cycle) {
    return this.text(this.indexAt(cycle));
  }

  /** The addresses of the bits that are 1. */
  bits(index) {
    const digits = [...this.values[index]].reverse().map((digit) => parseInt(digit, 16));
    return digits.flatMap((digit, i) => [0, 1, 2, 3].filter((bit) => (digit >> bit) & 1).map((bit) => 4 * i + bit));
  }

  text(index) {
    const hex = this.values[index];
    const padded = hex.padStart(Math.ceil(this.width / 4), "0");
    switch (this.notation) {
      case "decimal":
        return BigInt(`0x${hex}`).toString();
      case "named":
      case "code":
        return this.names[parseInt(hex, 16)] ?? `0x${padded}`;
      case "bits":
        return `{${this.bits(index).join(" ")}}`;
      case "text": {
        const bytes = Uint8Array.from(padded.match(/../g), (pair) => parseInt(pair, 16));
        return new TextDecoder().decode(bytes).replace(/^\0+$| +$/, "").replace(/\p{Cc}/gu, "·");
      }
      default:
        return `0x${padded}`;
    }
  }
}

// The window on show, and its signals by name.
let WAVEFORM;
let SIGNALS;

function chooseWaveform(waveform) {
  WAVEFORM = waveform;
  SIGNALS = new Map(waveform.signals.map((track) => [track.name, new Signal(track, waveform.from)]));
}
