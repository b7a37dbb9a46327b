// Places the modules of a tier. Where they do not all fit, one is open and the others make room.
"use strict";

/**
 * A row, in which the open card keeps a width that can be read.
 * @param {Card[]} cards
 * @param {number} open
 * @param {Box} room
 * @returns {Box[]}
 */
function placeInRow(cards, open, room) {
  const n = cards.length;
  const gap = Math.min(8, room.w / n / 8);
  const share = (room.w + gap) / n - gap;
  const opened = share < CARD.least ? 190 : Math.min(share, 300);
  const h = d3.max(cards, (card) => card.height(opened)) ?? 0;
  if (share >= CARD.least) {
    return columnsOf({ ...room, h }, n, gap).map((column) => inset(column, (column.w - opened) / 2, 0));
  }
  const pitch = (room.w - opened) / (n - 1);
  return cards.map((_, i) => ({
    x: room.x + i * pitch + (i > open ? opened + gap - pitch : 0),
    y: room.y,
    w: i === open ? opened : pitch - gap,
    h,
  }));
}

/**
 * The open card at the left, and the others in a grid beside it.
 * @param {Card[]} cards
 * @param {number} open
 * @param {Box} room
 * @returns {Box[]}
 */
function placeBesideWide(cards, open, room) {
  const others = cards.length - 1;
  const side = Math.min(room.w - cards[open].wide, 200 * others);
  const main = { ...room, w: room.w - side };
  main.h = cards[open].height(main.w);
  const across = Math.max(1, Math.min(others, Math.floor(side / 160)), Math.ceil(others / Math.floor(main.h / 24)));
  const pitch = (main.h + 4) / Math.ceil(others / across);
  const columns = columnsOf({ ...room, x: room.x + main.w + 8, w: side - 8, h: pitch - 4 }, across, 4);
  return cards.map((_, i) => {
    const n = i > open ? i - 1 : i;
    return i === open ? main : { ...columns[n % across], y: room.y + pitch * Math.floor(n / across) };
  });
}

/**
 * @param {Card[]} cards
 * @param {string[]} opened the names that the user clicked, the latest first
 * @param {Box} room
 */
function placeCards(cards, opened, room) {
  const wide = cards.some((card) => card.wide);
  const candidates = cards.filter((card) => !wide || card.wide);
  const open =
    opened.map((name) => candidates.find((card) => card.module.name === name)).find(Boolean) ?? candidates[0];
  return (wide ? placeBesideWide : placeInRow)(cards, cards.indexOf(open), room);
}
