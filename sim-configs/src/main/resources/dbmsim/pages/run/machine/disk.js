// A disk: its platters, and the arm at the track that it is on or seeks.
"use strict";

/** @type {Drawing} */
const DISK_DRAWING = {
  needs: "track",
  shows: /^track$/,
  brief: ["track"],
  height: 32,
  narrow: true,
  draw(scene, box, { name, size }) {
    const { pen } = scene;
    const state = scene.state(name);
    const ry = Math.min(box.h / 2 - 3, 50);
    const rx = Math.min(box.w * 0.27, 4.5 * ry);
    const cx = box.x + rx + 2;
    const cy = middleY(box) - 2;
    // Relations lie on the first few tracks, where a true scale would hide every seek.
    const reach = 0.94 - (0.66 * Math.log1p(scene.number(`${name}.track`))) / Math.log1p(size);
    const tip = `${state.tip}\n${scene.tip(`${name}.track`)}, of ${grouped(size)}, on a logarithmic scale`;
    [4, 0].forEach((down) => pen.shape("ellipse", { cx, cy: cy + down, rx, ry, class: "platter", tip }));
    const moves = state.name === "reading" || state.name === "writing";
    pen.shape("ellipse", { cx, cy, rx: rx * reach, ry: ry * reach, class: moves ? "wire lit" : "wire", tip });
    pen.shape("ellipse", { cx, cy, rx: rx * 0.12, ry: ry * 0.12, class: "pointer" });
    pen.shape("path", {
      d: `M${cx + rx * reach},${cy}l7,-3H${cx + rx + 12}v-5h5v16h-5v-5H${cx + rx * reach + 7}z`,
      class: state.name === "seeking" ? "arm busy" : "arm",
      tip,
    });
    const left = cx + rx + 23;
    const room = box.x + box.w - left;
    pen.text(left, cy - 4, "track", { size: 10, kind: "label", room });
    scene.value(left, cy + 9, `${name}.track`, { room });
  },
};
