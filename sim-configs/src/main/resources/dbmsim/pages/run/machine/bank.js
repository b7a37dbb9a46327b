// A bank: its pages by tag, and the buckets that it has yet to send.
"use strict";

/**
 * Bars on a common base. They are scaled to the power of two above the highest, so that they
 * grow and shrink with the cursor.
 * @param {Pen} pen
 * @param {Box} box
 * @param {{height: number, fill: string, tip: string}[]} bars
 * @param {number} highest
 */
function drawBars(pen, box, bars, highest) {
  const top = 2 ** Math.ceil(Math.log2(Math.max(4, highest)));
  columnsOf(box, bars.length, box.w > 3 * bars.length ? 1 : 0).forEach((column, n) => {
    const { height, fill, tip } = bars[n];
    const h = height && Math.max(1, (box.h * height) / top);
    pen.rect({ ...column, y: box.y + box.h - h, h }, "", { rx: 0, fill, tip });
  });
  pen.wire(`M${box.x},${box.y + box.h}h${box.w}`, false);
}

/**
 * The largest number in a list of any bank. With one scale for all, an uneven spread shows.
 * @param {Scene} scene
 * @param {string} name
 * @param {string} list
 */
function highestOfBanks(scene, name, list) {
  const stem = name.replace(/\d+$/, "");
  const banks = [...STATES_OF.keys()].filter((part) => part.replace(/\d+$/, "") === stem);
  return d3.max([name, ...banks].flatMap((bank) => scene.list(`${bank}.${list}`))) ?? 0;
}

/** @type {Drawing} */
const BANK_DRAWING = {
  needs: "pages",
  shows: /^(pages|planned|unsent)$/,
  brief: [],
  height: 42,
  draw(scene, box, { name, size }) {
    const { pen } = scene;
    const [held, queued] = columnsOf({ ...box, y: box.y + 12, h: box.h - 13 }, 2, 10);
    const pages = scene.list(`${name}.pages`);
    const planned = scene.list(`${name}.planned`);
    const unsent = scene.list(`${name}.unsent`);
    /** @param {number} tag */
    const kindOf = (tag) => (tag in TAG_FILLS ? `with tag ${tag}, modulo 16` : "without a key, such as the result's");
    const label = { size: 10, kind: "label", room: held.w + 8 };
    pen.text(held.x, box.y + 5, `${count(d3.sum(pages), "page")}${held.w > 110 ? " by tag" : ""}`, {
      ...label,
      room: held.w < 55 ? box.w : label.room,
      kind: "label pages",
      tip: `Pages in use, of ${grouped(size)}\n${scene.tip(`${name}.pages`)}`,
    });
    drawBars(
      pen,
      held,
      [...TAG_FILLS, UNHASHED_FILL].map((fill, tag) => ({
        height: pages[tag] ?? 0,
        fill,
        tip: `${count(pages[tag] ?? 0, "page")} ${kindOf(tag)}`,
      })),
      highestOfBanks(scene, name, "pages"),
    );
    pen.text(
      queued.x,
      box.y + 5,
      ["buckets to send", "to send"].find((text) => held.w >= 55 && pen.width(text, 10) < held.w) ?? "",
      {
        ...label,
        tip: `${scene.tip(`${name}.planned`)}\n${scene.tip(`${name}.unsent`)}`,
      },
    );
    drawBars(
      pen,
      queued,
      d3
        .range(held.w > 110 ? 32 : 16)
        .map((n) => ({
          height: unsent[n] ?? 0,
          fill: bucketFill(planned[n] ?? 1),
          tip: `Bucket ${planned[n]}: ${count(unsent[n] ?? 0, "tuple")} to send`,
        })),
      highestOfBanks(scene, name, "unsent"),
    );
  },
};
