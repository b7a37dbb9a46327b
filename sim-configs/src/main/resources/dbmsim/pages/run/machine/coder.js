// The key register and a mapping hash coder: a ROM for each character, and a tree of XOR gates.
"use strict";

const KEY_CHARACTERS = 16;

/**
 * @param {Scene} scene
 * @param {Box} box
 * @param {string} name
 */
function drawKeyRegister(scene, box, name) {
  const key = scene.moment.value(`${name}.key`) ?? 0n;
  const lit = scene.number(`${name}.key_valid`) === 1;
  columnsOf(box, KEY_CHARACTERS, 2).forEach((cell, n) => {
    const byte = Number((key >> BigInt(8 * (KEY_CHARACTERS - 1 - n))) & 0xffn);
    const printable = byte >= 32 && byte < 127;
    const tip = `The key register\n${scene.tip(`${name}.key`)}`;
    scene.pen.rect(cell, lit ? "part register busy" : "part register", { tip });
    const text = printable ? String.fromCharCode(byte) : byte.toString(16).padStart(2, "0");
    scene.pen.centre(cell, key ? text : "", {
      size: printable ? 13 : 9,
      kind: printable ? "mono now key" : "mono label key",
      tip,
    });
  });
}

/**
 * The ROMs' words, and what each level of gates makes of them.
 * @param {Scene} scene
 * @param {Box} box
 * @param {string} coder
 * @param {boolean} lit
 * @param {number} digits
 */
function drawXorTree(scene, box, coder, lit, digits) {
  const selected = scene.list(`${coder}.roms`);
  let words = d3.range(KEY_CHARACTERS).map((n) => selected[n] ?? 0);
  const loaded = scene.number(coder.replace(/coder\d+$/, "key")) > 0;
  const pitch = (box.h - 16) / 4;
  for (let level = 0; words.length > 0; level++) {
    const cells = columnsOf({ ...box, y: box.y + level * pitch, h: 16 }, words.length, 2);
    for (const [n, cell] of cells.entries()) {
      const x = middleX(cell);
      const reach = (cell.w + 2) / 4;
      const drop = (pitch - 16) / 2;
      const fork = `M${x},${cell.y}v${-drop}m${-reach},${-drop}v${drop}h${2 * reach}v${-drop}`;
      scene.pen.wire(level ? fork : `M${x},${cell.y}v-10`, lit);
      const w = level ? Math.min(cell.w, 18 + 6 * digits) : cell.w;
      const gate = { ...cell, x: x - w / 2, w };
      const hex = loaded ? words[n].toString(16).padStart(digits, "0") : "";
      const what = level ? "XOR gates" : `ROM ${n}, addressed by character ${n}`;
      const tip = loaded ? `${what}: ${words[n]}, in hexadecimal ${hex}` : what;
      scene.pen.rect(gate, lit ? "part busy" : "part", { rx: level ? 8 : 1, tip });
      scene.pen.centre(gate, hex, {
        size: Math.min(10, (1.6 * w) / digits),
        kind: level ? "mono gate" : "mono rom",
        tip,
      });
    }
    words = d3.range(words.length >> 1).map((n) => words[2 * n] ^ words[2 * n + 1]);
  }
  ["ROMs and", "XOR tree"].forEach((line, n) =>
    scene.pen.text(box.x, box.y + box.h - 19 + 12 * n, line, {
      size: 10,
      kind: "title",
      tip: `Those of ${coder}, at the current level. Its address follows when they go dark.`,
    }),
  );
}

/**
 * Draws the key register over the coder of a level, and gives the point at which the address leaves.
 * @param {Scene} scene
 * @param {Box} box
 * @param {Figure} figure
 * @param {number} level
 */
function drawCoder(scene, box, { name, size }, level) {
  const lit = scene.state(`${name}.coders`).kind === "busy";
  const coder = `${name}.coder${level}`;
  const below = { ...box, y: box.y + 30, h: box.h - 30 };
  drawKeyRegister(scene, { ...box, h: 20 }, name);
  if (scene.has(`${coder}.roms`)) {
    const digits = (size - 1).toString(16).length;
    drawXorTree(scene, below, coder, lit, digits);
    return { x: middleX(box) + 9 + 3 * digits, y: box.y + box.h - 8 };
  }
  columnsOf(below, KEY_CHARACTERS, 2).forEach((cell) => scene.pen.wire(`M${middleX(cell)},${cell.y}v-10`, lit));
  scene.unit(below, `Hash coder of level ${level}`, lit, "Turns the key into a bucket's address");
  scene.value(middleX(below), middleY(below), `${coder}.address`, { size: 20, anchor: "middle" });
  return { x: box.x + box.w, y: box.y + box.h - 8 };
}
