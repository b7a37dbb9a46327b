// The machine at the cursor: the tiers of its diagram, with a figure for each device that declares one.
"use strict";

const MACHINE_WIDTH = 1264;

/** @typedef {{shape: string, title: string, modules: Module[]}} Storey */

/**
 * The diagram's tiers, with each part of a block once.
 * @type {() => Storey[]}
 */
const storeysOfDiagram = () =>
  TIERS.map(({ shape, title, blocks }) => ({
    shape,
    title,
    modules: blocks.map(({ name, caption, units }) => {
      const parts = d3.groups(units, (unit) => unit.part).map(([part, [{ label }]]) => ({ label, part }));
      const alike = blocks.some((other) => other.name !== name && other.caption === caption);
      return { name, caption, alike, parts, figures: DATA.figures.filter((figure) => isWithin(figure.name, name)) };
    }),
  }));

/**
 * A tier for each scope that has signals but no block.
 * @param {Storey[]} storeys
 * @param {string[]} names
 * @returns {Storey[]}
 */
function storeysOfStrays(storeys, names) {
  const top = (/** @type {string} */ name) => name.split(".")[0];
  const drawn = new Set(
    storeys
      .flatMap((storey) => storey.modules)
      .flatMap(({ name, parts }) => [name, ...parts.map(({ part }) => part)])
      .map(top),
  );
  return [...new Set(names.map(top))]
    .filter((name) => !drawn.has(name))
    .map((name) => ({
      shape: "control",
      title: "",
      modules: [{ name, caption: "", alike: false, parts: [], figures: [] }],
    }));
}

/** @type {(storey: Storey | undefined) => Figure | undefined} */
const ringOf = (storey) => storey?.modules[0]?.figures.find((figure) => figure.kind === "ring");

class MachineView {
  #diagram = storeysOfDiagram();
  storeys = this.#diagram;
  /**
   * The modules that the user clicked, the latest first.
   * @type {string[]}
   */
  opened = [];
  /**
   * The figure that the user chose in a module.
   * @type {Map<string, string>}
   */
  chosen = new Map();
  /** @type {{key: string, layout: ReturnType<MachineView["layOut"]>} | undefined} */
  #laid;

  /**
   * Gives each module its box, and each tier its band.
   * @param {Moment} moment
   */
  layOut(moment) {
    this.storeys = [...storeysOfStrays(this.#diagram, moment.names), ...this.#diagram];
    const cards = this.storeys.map(({ shape, modules }) =>
      shape === "modules" ? modules.map((module) => new Card(module, moment, this.chosen.get(module.name))) : [],
    );
    const margin = cards.flat().some((card) => card.wide) ? 1 : 84;
    /** @type {Map<string, Box>} */
    const places = new Map();
    let y = 1;
    const bands = this.storeys.map((storey, n) => {
      const band = { x: margin, y, w: MACHINE_WIDTH - margin - 1, h: ringOf(storey) ? 25 : 21 };
      const boxes = cards[n].length
        ? placeCards(cards[n], this.opened, band)
        : columnsOf(band, storey.modules.length, 8);
      storey.modules.forEach((module, i) => places.set(module.name, boxes[i]));
      band.h = (d3.max(boxes, (box) => box.y + box.h) ?? y) - y;
      y += band.h + (ringOf(storey) || ringOf(this.storeys[n + 1]) ? 17 : 10);
      return band;
    });
    return { cards: cards.flat(), places, bands, height: y - 9 };
  }

  /**
   * Joins the modules of the tiers beside a bus or ring to it.
   * @param {Scene} scene
   * @param {number} n
   * @param {Box} band
   * @param {Map<string, Box>} places
   */
  drawStubs(scene, n, band, places) {
    const beside = [n - 1, n + 1].map((i) => this.storeys[i]).filter((storey) => storey?.shape === "modules");
    const stubs = beside
      .flatMap((storey) => storey.modules)
      .map((module) => ({
        box: places.get(module.name) ?? band,
        lit: this.storeys[n].modules.some((bus) => isOnBus(scene, bus, module)),
      }));
    // The cards of a column share a wire, so a lit one must lie on top.
    for (const { box, lit } of d3.sort(stubs, (stub) => stub.lit)) {
      scene.pen.wire(`M${middleX(box)},${middleY(box)}V${middleY(band)}`, lit);
    }
  }

  /** @param {Scene} scene */
  draw(scene) {
    const { pen } = scene;
    const key = String([scene.moment.names, this.opened, ...this.chosen]);
    if (this.#laid?.key !== key) {
      this.#laid = { key, layout: this.layOut(scene.moment) };
    }
    const { cards, places, bands, height } = this.#laid.layout;
    const place = (/** @type {Module} */ module) => places.get(module.name) ?? bands[0];
    pen.svg.setAttribute("viewBox", `0 0 ${MACHINE_WIDTH} ${height}`);
    pen.svg.classList.toggle(
      "opens",
      cards.some((card) => place(card.module).w < (card.wide || CARD.least)),
    );
    this.storeys.forEach(({ shape, title }, n) => {
      if (shape === "bus" || shape === "ring") {
        this.drawStubs(scene, n, bands[n], places);
      }
      const lines = bands[n].x > 1 ? title.split(/ (?=\S+$)/) : [];
      lines.forEach((line, i) =>
        pen.text(0, middleY(bands[n]) + 12 * i - 6 * (lines.length - 1), line, { room: bands[n].x - 2, kind: "title" }),
      );
    });
    cards.forEach((card) => card.draw(scene, place(card.module)));
    for (const storey of this.storeys.filter(({ shape }) => shape !== "modules")) {
      const ring = ringOf(storey);
      storey.modules.forEach((module) =>
        ring ? drawRing(scene, place(module), ring, places) : drawBus(scene, place(module), module),
      );
    }
    pen.finish();
  }
}

/** @param {d3.Selection<HTMLDivElement, unknown, null, undefined>} parent */
function drawMachineLegend(parent) {
  const stripes = (/** @type {string[]} */ fills) => `linear-gradient(to right, ${fills})`;
  const buckets = [
    { colour: stripes(TAG_FILLS), text: "pale: a tuple's tag, from its hash" },
    { colour: stripes(PALETTE), text: "solid: a bucket after tuning" },
  ];
  legend(parent.attr("class", "machine-legend"), [
    { colour: "var(--glow)", text: "at work" },
    { colour: "var(--waits)", text: "waiting" },
    ...(DATA.figures.some((figure) => figure.kind === "bank") ? buckets : []),
  ]);
  const insides = DATA.live ? "" : " dbmsim view also shows what coders, rings, banks and sorters hold.";
  parent.append("span").text(`Point at anything for its meaning. Click a small module to open it.${insides}`);
}

/**
 * Puts the drawing into `root`.
 * @param {HTMLElement} root
 * @returns {{show(moment: Moment): void}}
 */
function drawMachine(root) {
  const svg = d3.select(root).append("svg").attr("class", "machine").attr("aria-label", "The machine at the cursor");
  const pen = new Pen(/** @type {SVGSVGElement} */ (svg.node()));
  const view = new MachineView();
  drawMachineLegend(d3.select(root).append("div"));
  /** @type {Scene | undefined} */
  let scene;
  /** @param {Moment | undefined} moment */
  const show = (moment) => {
    if (moment) {
      const before = scene?.moment.cycle === moment.cycle ? scene.before : scene?.shown;
      scene = new Scene(pen, moment, before ?? new Map());
      view.draw(scene);
    }
  };
  svg
    .on("stale", () => show(scene?.moment))
    .on("pointerdown", (event) => {
      const [module, figure] = /** @type {SVGElement} */ (event.target).dataset.opens?.split(" ") ?? [];
      if (module) {
        view.opened = [module, ...view.opened.filter((name) => name !== module)];
        if (figure) {
          view.chosen.set(module, figure);
        }
        show(scene?.moment);
      }
    });
  return { show };
}
