/*
 * The HAFs' bit arrays (after Babb, 1979). Each HAF marks the sources that it reads. Their partners
 * may lie on any disk, so the arrays are pooled before a target is read: HAF 0 takes in the others'
 * and sends the union back.
 */
#include "haf.h"

static STATE(bits_wait) void bits_wait(void) {
  await_events(EVENTS, EXCHANGE_ARRIVED);
}

STATE(pooling) void clear_bits(struct haf *haf) {
  haf->bit_words_taken = 0;
  uint32_t *end = haf->bits + haf->storage.bit_words;
  for (uint32_t *word = haf->bits; word != end; word++) {
    *word = 0;
  }
}

/* An array travels in pieces, since an inbox holds no more than a block. */
static uint32_t piece_words(const struct storage *storage, uint32_t first) {
  uint32_t left = storage->bit_words - first;
  return left < storage->block_words ? left : storage->block_words;
}

STATE(pooling) uint32_t take_bits(struct haf *haf, uint32_t first, const uint32_t *piece) {
  uint32_t words = piece_words(&haf->storage, first);
  uint32_t *word = haf->bits + first;
  for (const uint32_t *end = piece + words; piece != end;) {
    *word++ |= *piece++;
  }
  haf->bit_words_taken += words;
  return words;
}

static void send_bits(struct haf *haf, uint32_t peer) {
  for (uint32_t first = 0, words; first != haf->storage.bit_words; first += words) {
    words = piece_words(&haf->storage, first);
    finish_passing(haf);
    port_send(EXCHANGE, peer, tag_of(MESSAGE_BITS, (int32_t)first), haf->bits + first, words);
  }
}

static void await_bits(struct haf *haf, uint32_t arrays) {
  while (haf->bit_words_taken != arrays * haf->storage.bit_words) {
    bits_wait();
    take_from_peers(haf);
  }
}

STATE(pooling) void pool_bits(struct haf *haf) {
  if (haf->number != 0) {
    send_bits(haf, 0);
    await_bits(haf, 1);
    return;
  }
  await_bits(haf, haf->storage.hafs - 1);
  for (uint32_t peer = 1; peer < haf->storage.hafs; peer++) {
    send_bits(haf, peer);
  }
}
