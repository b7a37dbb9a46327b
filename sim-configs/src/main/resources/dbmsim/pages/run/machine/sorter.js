// A pipeline merge sorter: the two runs that each stage holds.
"use strict";

/** @type {Drawing} */
const SORTER_DRAWING = {
  needs: "first",
  shows: /^(first|second|key)$/,
  brief: ["key"],
  height: 52,
  draw(scene, box, { name, size }) {
    const { pen } = scene;
    const runs = [scene.list(`${name}.first`), scene.list(`${name}.second`)];
    const bucket = scene.number(name.replace(/[^.]*$/, "bucket"));
    const fill = bucket ? bucketFill(bucket) : PALETTE[0];
    const room = box.h - 14;
    columnsOf(box, size, 2).forEach((column, stage) => {
      // Each stage has twice the memory of the one before, and is drawn a step higher.
      const h = room * (0.3 + (0.7 * (stage + 1)) / size);
      const memory = { ...column, y: box.y + room - h, h };
      const [first, second] = runs.map((records) => records[stage] ?? 0);
      const held = `${grouped(first)} of the first and ${grouped(second)} of the second`;
      const tip = `Stage ${stage} merges runs of ${grouped(2 ** stage)}. It holds ${held}.`;
      pen.rect(memory, "stage", { rx: 0, tip });
      columnsOf(memory, 2).forEach((queue, n) => {
        const records = n ? second : first;
        const filled = records && Math.max(1.5, h * Math.min(1, records / 2 ** stage));
        pen.rect({ ...queue, y: box.y + room - filled, h: filled }, "run", { rx: 0, fill, opacity: n ? 0.55 : 1, tip });
      });
    });
    pen.text(box.x, box.y + 4, `holds ${grouped(d3.sum(runs.flat()))}`, {
      size: 10,
      kind: "label holds",
      room: box.w,
      tip: "The records in the sorter",
    });
    if (bucket && scene.number(`${name}.key`)) {
      scene.field({ ...box, y: box.y + room + 2, h: 12 }, "last out", `${name}.key`, { size: 10 });
    }
  },
};
