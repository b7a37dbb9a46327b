// A module of the diagram: its name, its figure if it has one, its parts' states and its other signals.
"use strict";

/**
 * How a kind of figure is drawn. Signals are named from within the figure's scope.
 * @typedef {object} Drawing
 * @property {string} needs the signal without which there is nothing to draw
 * @property {RegExp} shows the signals that it stands for
 * @property {string[]} brief those that are listed where there is no room for it
 * @property {number} [width] the least, for a figure that takes most of a tier
 * @property {number} height
 * @property {boolean} [narrow] whether half of a card is enough for it
 * @property {(scene: Scene, box: Box, figure: Figure) => void} draw
 */

/**
 * A block of the diagram.
 * @typedef {object} Module
 * @property {string} name
 * @property {string} caption
 * @property {boolean} alike whether others have its caption
 * @property {{label: string, part: string}[]} parts
 * @property {Figure[]} figures
 */

/** @typedef {{label: string, part?: string, signal?: string}} Row A part, a signal, or else one of its own states. */

/** @type {Partial<Record<Figure["kind"], Drawing>>} */
const DRAWINGS = {
  processor: PROCESSOR_DRAWING,
  coprocessor: COPROCESSOR_DRAWING,
  disk: DISK_DRAWING,
  bank: BANK_DRAWING,
  sorter: SORTER_DRAWING,
};
const CARD = { head: 18, row: 15, rowWidth: 132, mostLines: 16, least: 132 };

/**
 * A module's number, for where its name has no room.
 * @type {(name: string) => string}
 */
const numberOf = (name) => name.replace(/^\D+(?=\d)/, "");

class Card {
  /**
   * @param {Module} module
   * @param {Moment} moment
   * @param {string | undefined} chosen the figure that the user opened
   */
  constructor(module, moment, chosen) {
    this.module = module;
    this.signals = moment.names.filter((name) => isWithin(name, module.name));
    this.figures = module.figures.flatMap((figure) => {
      const drawing = DRAWINGS[figure.kind];
      return drawing && this.signals.includes(`${figure.name}.${drawing.needs}`) ? [{ figure, drawing }] : [];
    });
    /** The one that is drawn: by default the widest. */
    this.main =
      this.figures.find(({ figure }) => figure.name === chosen) ??
      d3.greatest(this.figures, ({ drawing }) => drawing.width ?? 0);
    /** The width that it needs when open, if it takes most of a tier. */
    this.wide = d3.max(this.figures, ({ drawing }) => drawing.width) ?? 0;
    const listed = module.parts.filter(({ part }) => !this.#isInFigure(`${part}.state`));
    /** Whether its one state stands beside its name. */
    this.plain =
      listed[0]?.part === module.name && (listed.length === 1 || (this.wide > 0 && this.figures.length === 1));
    this.listed = listed.slice(this.plain ? 1 : 0);
  }

  /** @param {string} signal */
  #isInFigure(signal) {
    return this.figures.some(
      ({ figure, drawing }) =>
        isWithin(signal, figure.name) && drawing.shows.test(signal.slice(figure.name.length + 1)),
    );
  }

  /**
   * What is listed, beside the figure or in its place.
   * @param {boolean} drawn
   * @returns {Row[]}
   */
  rows(drawn) {
    const { name } = this.module;
    const others = this.signals.filter(
      (signal) => !signal.endsWith(".state") && signal !== `${name}.bucket` && !this.#isInFigure(signal),
    );
    const { main } = this;
    const brief =
      main && !drawn ? main.drawing.brief.map((label) => ({ label, signal: `${main.figure.name}.${label}` })) : [];
    const values = others.map((signal) => ({ label: signal.slice(name.length + 1), signal }));
    const states = this.plain && !main ? (STATES_OF.get(name) ?? []).map((state) => ({ label: state.name })) : [];
    return [...this.listed, ...brief, ...values, ...states];
  }

  /**
   * The height that it would like, at a width.
   * @param {number} width
   */
  height(width) {
    if (this.#isSplit(width)) {
      return CARD.head + 6 + Math.max(this.main?.drawing.height ?? 0, CARD.row * this.rows(true).length);
    }
    const lines = Math.ceil(this.rows(true).length / Card.#across(width));
    const figure = d3.max(this.figures, ({ drawing }) => drawing.height + 4) ?? 0;
    return CARD.head + 6 + figure + CARD.row * Math.min(CARD.mostLines, Math.max(this.main ? 0 : 1, lines));
  }

  /**
   * Whether the rows stand beside the figure, and not beneath.
   * @param {number} width
   */
  #isSplit(width) {
    return !this.wide && this.main?.drawing.narrow && Card.#across(width) === 2;
  }

  /** @param {number} width */
  static #across(width) {
    return Math.max(1, Math.floor((width - 6) / (width > 600 ? 150 : CARD.rowWidth)));
  }

  /**
   * @param {Scene} scene
   * @param {Box} box
   */
  draw(scene, box) {
    const { pen } = scene;
    const { name, caption, parts } = this.module;
    const states = parts.map(({ part }) => scene.state(part));
    const kind = ["busy", "waiting"].find((each) => states.some((state) => state.kind === each)) ?? "idle";
    const bucket = scene.number(`${name}.bucket`);
    const values = this.rows(false).flatMap(({ signal }) => (signal ? scene.tip(signal) : []));
    const tip = [
      `${name}: ${caption}`,
      ...(bucket ? [`bucket ${bucket}`] : []),
      ...states.map((state) => state.tip),
      ...values,
    ].join("\n");
    pen.opens = name;
    if (box.w < 46) {
      this.#drawSliver(scene, box, bucket, tip);
    } else {
      pen.rect(box, `card ${kind}`, { rx: 5, tip, "data-module": name });
      this.#drawHead(scene, { ...inset(box, 2), h: CARD.head - 2 }, bucket, tip);
      this.#drawBody(scene, { x: box.x + 5, y: box.y + CARD.head + 3, w: box.w - 10, h: box.h - CARD.head - 6 });
    }
    pen.opens = undefined;
  }

  /**
   * One of many: its bucket's colour, over a cell for each part.
   * @param {Scene} scene
   * @param {Box} box
   * @param {number} bucket
   * @param {string} tip
   */
  #drawSliver(scene, box, bucket, tip) {
    const { name, parts } = this.module;
    const head = { ...box, h: Math.min(CARD.head, box.h / 2) };
    const fill = bucket ? bucketFill(bucket) : "#fff";
    scene.pen.rect(head, "", { rx: 0, fill, tip });
    const h = (box.h - head.h) / parts.length;
    parts.forEach(({ part }, n) =>
      scene.pen.rect({ ...box, y: box.y + head.h + n * h, h }, `cell ${scene.state(part).kind}`, { rx: 0, tip }),
    );
    scene.pen.rect(box, "sliver", { rx: 1, "data-module": name });
    scene.pen.centre(head, box.w < 12 ? "" : numberOf(name), { size: 9, kind: inkOn(fill), tip });
  }

  /**
   * @param {Scene} scene
   * @param {Box} head
   * @param {number} bucket
   * @param {string} tip
   */
  #drawHead(scene, head, bucket, tip) {
    const { name, caption, alike } = this.module;
    const y = middleY(head);
    const state = scene.state(name);
    const ink = bucket ? inkOn(bucketFill(bucket)) : "";
    scene.pen.rect(head, bucket ? "" : `head ${this.plain ? state.kind : ""}`, {
      fill: bucket ? bucketFill(bucket) : undefined,
      tip,
    });
    const fits = scene.pen.width(name, 11, "name") < head.w - (bucket || this.plain ? 36 : 10);
    const left =
      head.x +
      8 +
      scene.pen.text(head.x + 4, y, fits ? name : numberOf(name), { kind: `name ${ink}`, room: head.w - 10, tip });
    let right = head.x + head.w - 4;
    if (bucket) {
      right -=
        scene.value(right, y, `${name}.bucket`, { anchor: "end", kind: `mono now ${ink}`, room: right - left }) + 4;
      right -= scene.pen.text(right, y, right - left > 44 ? "bucket" : "", { size: 10, anchor: "end", kind: ink, tip });
    } else if (this.plain) {
      right -= scene.value(right, y, `${name}.state`, {
        anchor: "end",
        kind: `state ${state.kind}`,
        room: right - left,
        tip: state.tip,
      });
    }
    if ((!alike || head.w > 400) && scene.pen.width(caption, 10) < right - left - 12) {
      scene.pen.text(left + 4, y, caption, { size: 10, kind: ink || (bucket ? "" : "label"), tip });
    }
  }

  /**
   * @param {Scene} scene
   * @param {Box} body
   */
  #drawBody(scene, body) {
    const { main } = this;
    if (main && this.#isSplit(body.w + 10)) {
      const [left, right] = columnsOf(body, 2, 4);
      main.drawing.draw(scene, left, main.figure);
      this.#drawRows(scene, right, this.rows(true), 1);
      return;
    }
    const across = Card.#across(body.w + 10);
    const drawn = main !== undefined && body.w + 10 >= (main.drawing.width ?? 0) && body.h >= main.drawing.height;
    const rows = this.rows(drawn);
    const free = body.h - (drawn ? main.drawing.height + 2 : 0);
    const lines = Math.max(0, Math.min(Math.ceil(rows.length / across), Math.floor((free + 1) / CARD.row)));
    const top = drawn ? body.y + body.h - lines * CARD.row + 1 : body.y;
    if (drawn) {
      main.drawing.draw(scene, { ...body, h: top - body.y - 3 }, main.figure);
    }
    this.#drawRows(scene, { ...body, y: top }, rows.slice(0, lines * across), across);
  }

  /**
   * The row of a part with a figure chooses that figure.
   * @param {Scene} scene
   * @param {Box} box
   * @param {Row[]} rows
   * @param {number} across
   */
  #drawRows(scene, box, rows, across) {
    const { main } = this;
    const columns = columnsOf({ ...box, h: CARD.row - 2 }, across, 4);
    rows.forEach(({ label, part, signal }, n) => {
      const cell = { ...columns[n % across], y: box.y + CARD.row * Math.floor(n / across) };
      const opens = across > 1 && this.figures.length > 1 && this.figures.some(({ figure }) => figure.name === part);
      scene.pen.opens = opens ? `${this.module.name} ${part}` : this.module.name;
      if (part) {
        scene.chip(cell, opens ? `${part === main?.figure.name ? "▾" : "▸"} ${label}` : label, part);
      } else if (!signal) {
        scene.choice(cell, this.module.name, label);
      } else {
        scene.pen.rect(cell, "reading");
        scene.field(inset(cell, 3, 0), label, signal, { size: 10 });
      }
    });
  }
}
