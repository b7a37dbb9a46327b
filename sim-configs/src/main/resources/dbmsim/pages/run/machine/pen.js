// Draws a whole picture afresh for each moment, and changes only the elements that differ.
"use strict";

/** @typedef {{x: number, y: number, w: number, h: number}} Box */
/** @typedef {Record<string, string | number | undefined>} Attributes `tip` becomes a tooltip. */
/**
 * @typedef {object} Lettering
 * @property {number} [size]
 * @property {number} [room] the greatest width
 * @property {string} [anchor]
 * @property {string} [kind] its classes
 * @property {string} [tip]
 * @property {string} [signal] the one whose value it is
 */

/** @type {(box: Box, across: number, down?: number) => Box} */
const inset = ({ x, y, w, h }, across, down = across) => ({
  x: x + across,
  y: y + down,
  w: w - 2 * across,
  h: h - 2 * down,
});

/**
 * Cuts a box into `n` side by side.
 * @type {(box: Box, n: number, gap?: number) => Box[]}
 */
const columnsOf = (box, n, gap = 0) =>
  d3.range(n).map((i) => ({ ...box, x: box.x + (i * (box.w + gap)) / n, w: (box.w + gap) / n - gap }));

/** @type {(box: Box) => number} */
const middleX = (box) => box.x + box.w / 2;
/** @type {(box: Box) => number} */
const middleY = (box) => box.y + box.h / 2;

class Pen {
  /** @type {{element: SVGElement, drawn: string}[]} */
  #shapes = [];
  #next = 0;
  #ruler = /** @type {CanvasRenderingContext2D} */ (document.createElement("canvas").getContext("2d"));
  #mono = getComputedStyle(document.documentElement).getPropertyValue("--mono");
  #font = "";

  /** @param {SVGSVGElement} svg */
  constructor(svg) {
    this.svg = svg;
    /**
     * What a click on the next shapes opens.
     * @type {string | undefined}
     */
    this.opens = undefined;
  }

  /**
   * @param {string} tag
   * @param {Attributes} attributes
   * @param {string} [text]
   */
  shape(tag, attributes, text = "") {
    const { tip, ...rest } = attributes;
    const settings = Object.entries({ ...rest, "data-opens": this.opens }).filter(([, value]) => value !== undefined);
    const drawn = JSON.stringify([tag, settings, text, tip]);
    const old = this.#shapes[this.#next];
    if (old?.drawn !== drawn) {
      const element = document.createElementNS("http://www.w3.org/2000/svg", tag);
      settings.forEach(([name, value]) => element.setAttribute(name, String(value)));
      element.textContent = text;
      if (tip) {
        d3.select(element).append("title").text(tip);
      }
      this.svg.insertBefore(element, old?.element ?? null);
      old?.element.remove();
      this.#shapes[this.#next] = { element, drawn };
    }
    this.#next++;
  }

  /** Ends a picture. */
  finish() {
    this.#shapes.splice(this.#next).forEach(({ element }) => element.remove());
    this.#next = 0;
  }

  /**
   * @param {Box} box
   * @param {string} kind its classes
   * @param {Attributes} [more]
   */
  rect({ x, y, w, h }, kind, more = {}) {
    this.shape("rect", { x, y, width: Math.max(0, w), height: Math.max(0, h), rx: 3, class: kind, ...more });
  }

  /**
   * @param {string} d
   * @param {boolean} lit
   * @param {Attributes} [more]
   */
  wire(d, lit, more = {}) {
    this.shape("path", { d, class: lit ? "wire lit" : "wire", ...more });
  }

  /**
   * Writes a line about the height `y`, cut short to its room, and gives its width.
   * @param {number} x
   * @param {number} y
   * @param {string} text
   * @param {Lettering} [lettering]
   */
  text(x, y, text, { size = 11, room = Infinity, anchor, kind, tip, signal } = {}) {
    const width = this.width(text, size, kind);
    const letters = [...text];
    const most = Math.floor((letters.length * room) / width);
    const cut = width > room;
    if (text === "" || (cut && most < 3)) {
      return 0;
    }
    this.shape(
      "text",
      {
        x,
        y,
        "font-size": size,
        "text-anchor": anchor,
        class: kind,
        "data-signal": signal,
        tip: tip ?? (cut ? text : undefined),
      },
      cut ? `${letters.slice(0, most - 2).join("")}…` : text,
    );
    return Math.min(width, room);
  }

  /**
   * Measures a text in the font that machine.css gives its kind.
   * @param {string} text
   * @param {number} size
   */
  width(text, size, kind = "") {
    const family = kind.includes("mono") ? this.#mono : "system-ui, sans-serif";
    const font = `${/name|now/.test(kind) ? "bold" : ""} ${size}px ${family}`;
    if (font !== this.#font) {
      this.#ruler.font = this.#font = font;
    }
    return this.#ruler.measureText(text).width;
  }

  /**
   * Writes in the middle of a box.
   * @param {Box} box
   * @param {string} text
   * @param {Lettering} [lettering]
   */
  centre(box, text, lettering) {
    this.text(middleX(box), middleY(box), text, { room: box.w, anchor: "middle", ...lettering });
  }
}
