// The filter unit's stack: for each level a coder's address, a SAT and a HAC.
"use strict";

/**
 * Half of a SAT. Where a pixel stands for several buckets, any of them marks it.
 * @param {Scene} scene
 * @param {Box} box
 * @param {string} name
 * @param {number} buckets
 * @param {string} side
 */
function drawSatHalf(scene, box, name, buckets, side) {
  const bits = [...(scene.moment.value(`${name}.${side}`) ?? 0n).toString(2)].reverse();
  const cell = box.w / buckets;
  const marked = bits.flatMap((bit, bucket) => (bit === "1" ? [box.x + bucket * cell] : []));
  const places = new Set(marked.map((x) => x.toFixed(cell < 1 ? 0 : 1)));
  const w = Math.max(1, cell).toFixed(1);
  scene.pen.shape("path", {
    d: [...places].map((x) => `M${x},${box.y}h${w}v${box.h}h-${w}z`).join(""),
    class: side,
    tip: `${name}.${side}: ${count(marked.length, "bucket")}`,
  });
}

/**
 * @param {Scene} scene
 * @param {Box} row
 * @param {Figure} figure
 * @param {number} level
 * @param {Set<string>} lines the raised control lines
 */
function drawLevel(scene, row, { name, size }, level, lines) {
  const { pen } = scene;
  const sp = scene.number(`${name}.sp`);
  const y = middleY(row);
  const small = { size: Math.min(11, row.h + 1), anchor: "middle" };
  const coder = { ...row, x: row.x + 26, w: 42 };
  const hac = { ...row, x: row.x + row.w - 68, w: 42 };
  const sat = { ...row, x: coder.x + coder.w + 12, w: hac.x - coder.x - coder.w - 24 };
  const marks = level === sp && lines.has("mark");
  const scans = level === sp && (lines.has("seek") || lines.has("step"));
  if (level === sp) {
    pen.rect(inset(row, 0, -2), "level", { tip: scene.tip(`${name}.sp`) });
  }
  pen.text(row.x + 13, y, String(level), {
    ...small,
    kind: level === sp ? "mono now" : "mono label",
    tip: `Level ${level} of the stack`,
  });
  pen.wire(`M${coder.x + coder.w},${y}H${sat.x}`, marks);
  pen.wire(`M${sat.x + sat.w},${y}H${hac.x}`, scans);
  pen.wire(`M${hac.x + hac.w},${y}h14`, level >= sp && lines.has("compare"));
  pen.rect(coder, `part ${scene.state(`${name}.coders`).kind}`);
  scene.value(middleX(coder), y, `${name}.coder${level}.address`, small);
  pen.rect(sat, marks || scans ? "part register marked" : "part register", {
    rx: 0,
    tip: "SAT: a source bit over a target bit for each bucket",
  });
  ["source", "target"].forEach((side, half) =>
    drawSatHalf(scene, { ...sat, y: sat.y + (half * sat.h) / 2, h: sat.h / 2 }, `${name}.sat${level}`, size, side),
  );
  const address = scene.number(`${name}.hac${level}.address`);
  if (address < size && level <= sp) {
    const x = sat.x + ((address + 0.5) * sat.w) / size;
    pen.shape("path", {
      d: `M${x},${sat.y + sat.h}v${-sat.h}l-3,-4h6l-3,4`,
      class: "pointer",
      tip: scene.tip(`${name}.hac${level}.address`),
    });
  }
  pen.rect(hac, scans || (level >= sp && lines.has("compare")) ? "part busy" : "part");
  scene.value(middleX(hac), y, `${name}.hac${level}.address`, small);
  const same = `${name}.hac${level}.same`;
  pen.shape("circle", {
    cx: row.x + row.w - 12,
    cy: y,
    r: Math.min(5, row.h / 2),
    class: scene.number(same) ? "lamp on" : "lamp",
    tip: `Whether every address has equalled the first\n${scene.tip(same)}`,
  });
}

/**
 * Draws the levels, the lowest at the bottom, and gives the height of the current one.
 * @param {Scene} scene
 * @param {Box} box
 * @param {Figure} figure
 * @param {Set<string>} lines
 */
function drawStack(scene, box, figure, lines) {
  const { pen } = scene;
  const levels = Math.max(1, d3.range(64).findLastIndex((n) => scene.has(`${figure.name}.sat${n}.source`)) + 1);
  const pitch = (box.h - 16) / levels;
  const h = Math.min(40, pitch * 0.74);
  const row = (/** @type {number} */ level) => ({ ...box, y: box.y + box.h - (level + 0.5) * pitch - h / 2, h });
  const right = box.x + box.w;
  const title = { size: 10, kind: "title", anchor: "middle" };
  pen.text(box.x + 47, box.y + 6, "Coder", { ...title, tip: "Each level's coder hashes the same key" });
  pen.text(box.x + 80, box.y + 6, "SAT", { ...title, anchor: "start" });
  pen.text(box.x + 110, box.y + 6, "■ source", { size: 10, kind: "source" });
  pen.text(box.x + 168, box.y + 6, "■ target", { size: 10, kind: "target" });
  pen.text(right - 47, box.y + 6, "HAC", {
    ...title,
    tip: "The hash address comparator: the first address, or the next bucket",
  });
  const current = middleY(row(Math.min(levels - 1, scene.number(`${figure.name}.sp`) || 0)));
  pen.wire(`M${right - 12},${current}V${box.y - 6}`, scene.number(`${figure.name}.identical`) === 1, {
    tip: "AND gates, from the current level up",
  });
  d3.range(levels).forEach((level) => drawLevel(scene, row(level), figure, level, lines));
  return current;
}
