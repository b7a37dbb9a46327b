// The signals of one moment, and the ways of writing them that all figures share.
"use strict";

/** Tags are pale, so as not to be taken for the buckets that tuning makes of them. */
const TAG_FILLS = d3.range(16).map((tag) => d3.hcl((tag * 360) / 16, 36, 79).formatHex());

const UNHASHED_FILL = "#b9c0ca";

/**
 * The class of text that can be read on a colour.
 * @type {(fill: string) => string}
 */
const inkOn = (fill) => (d3.lab(fill).l < 60 ? "inverse" : "");

/** Each part's states by their numbers in its signal, which is not the order that `PARTS` has. */
const STATES_OF = new Map(ACTIVITY.parts.map((part) => [part.name, ACTIVITY.state_sets[part.state_set]]));

class Scene {
  /**
   * The texts that were shown, by signal.
   * @type {Map<string, string>}
   */
  shown = new Map();

  /**
   * @param {Pen} pen
   * @param {Moment} moment
   * @param {Map<string, string>} before what was shown for the cycle before
   */
  constructor(pen, moment, before) {
    this.pen = pen;
    this.moment = moment;
    this.before = before;
  }

  /** @param {string} name */
  has(name) {
    return this.moment.value(name) !== undefined;
  }

  /**
   * NaN if it is not traced.
   * @param {string} name
   */
  number(name) {
    return Number(this.moment.value(name));
  }

  /**
   * The numbers of a list, without the zeros at its end.
   * @param {string} name
   */
  list(name) {
    return numbersIn(this.moment.value(name) ?? 0n);
  }

  /**
   * A text without its quotes; empty if it is unset.
   * @param {string} name
   */
  characters(name) {
    return this.number(name) ? (this.moment.text(name) ?? "").replace(/^"(.*)"$/, "$1") : "";
  }

  /** @param {string} name */
  tip(name) {
    return `${name} = ${this.moment.text(name) ?? "not traced"}`;
  }

  /**
   * What a part is doing.
   * @param {string} part
   */
  state(part) {
    const state = STATES_OF.get(part)?.[this.number(`${part}.state`)];
    return state
      ? { name: state.name, kind: state.kind, tip: `${part} ${state.description}` }
      : { name: "", kind: "idle", tip: part };
  }

  /**
   * Writes a signal's value, and gives its width.
   * @param {number} x
   * @param {number} y
   * @param {string} name
   * @param {Lettering} [lettering]
   */
  value(x, y, name, lettering) {
    const text = this.moment.text(name);
    if (text === undefined) {
      return 0;
    }
    this.shown.set(name, text);
    const kind = `mono ${(this.before.get(name) ?? text) === text ? "" : "changed"}`;
    return this.pen.text(x, y, text, { kind, tip: this.tip(name), signal: name, ...lettering });
  }

  /**
   * A label at the left of a box, and a value at its right.
   * @param {Box} box
   * @param {string} label
   * @param {string} name
   * @param {Lettering} [lettering]
   */
  field(box, label, name, lettering = {}) {
    const least = box.w < 80 ? 0 : Math.min(this.pen.width(label, 10) + 4, 36);
    const used = this.value(box.x + box.w, middleY(box), name, { anchor: "end", room: box.w - least, ...lettering });
    if (least) {
      this.pen.text(box.x, middleY(box), label, {
        size: 10,
        room: box.w - used - 4,
        kind: "label",
        tip: lettering.tip ?? this.tip(name),
      });
    }
  }

  /**
   * A label and then a value. Gives the width of both.
   * @param {number} x
   * @param {number} y
   * @param {string} label
   * @param {string} name
   * @param {number} room
   */
  labelled(x, y, label, name, room) {
    const used = this.pen.text(x, y, label, { size: 10, room, kind: "label", tip: this.tip(name) }) + 6;
    return used + this.value(x + used, y, name, { room: room - used });
  }

  /**
   * A part's state, on a ground that says whether it works or waits.
   * @param {Box} box
   * @param {string} label
   * @param {string} part
   */
  chip(box, label, part) {
    const { kind, tip } = this.state(part);
    this.pen.rect(box, `chip ${kind}`, { tip });
    this.field(inset(box, 3, 0), label, `${part}.state`, { size: 10, kind: `state ${kind}`, tip: `${label}: ${tip}` });
  }

  /**
   * One of a part's states, which is lit while the part is in it.
   * @param {Box} box
   * @param {string} part
   * @param {string} name
   */
  choice(box, part, name) {
    const state = this.state(part);
    const now = state.name === name;
    const tip = `${name}: ${STATES_OF.get(part)?.find((each) => each.name === name)?.description}`;
    this.pen.rect(box, now ? `chip ${state.kind}` : "reading", { tip });
    this.pen.centre(box, name, { size: 10, kind: now ? "now" : "label", tip });
  }

  /**
   * A unit of a figure, with its title.
   * @param {Box} box
   * @param {string} title
   * @param {boolean} lit
   * @param {string} tip
   */
  unit(box, title, lit, tip) {
    this.pen.rect(box, lit ? "part busy" : "part", { tip });
    this.pen.text(box.x + 6, box.y + 10, title, { size: 10, room: box.w - 6, kind: "title", tip });
  }

  /**
   * Lines of a program, as many as fit round the current one.
   * @param {Box} box
   * @param {string[]} lines
   * @param {number} current -1 for none
   * @param {string} signal
   */
  listing(box, lines, current, signal) {
    const fit = Math.floor(box.h / 15);
    const first = Math.max(0, Math.min(current - ((fit - 1) >> 1), lines.length - fit));
    lines.slice(first, first + fit).forEach((line, row) => {
      const y = box.y + 15 * row;
      const now = first + row === current;
      if (now) {
        this.pen.rect({ ...box, y, h: 15 }, "current", { tip: this.tip(signal) });
      }
      this.pen.text(box.x + 4, y + 8, line, { room: box.w - 6, kind: now ? "mono now" : "mono label" });
    });
  }
}
