/* How a HAF reads its share of the operands, and passes each tuple to the HAF that owns it. */
#include "copy.h"
#include "haf.h"
#include "keys.h"
#include "select.h"
#include "storage.h"
#include "tally.h"

/* StagingCoders.java. A key is written field by field, and reading an address ends it. */
struct coders {
  volatile uint32_t text; /* Four characters, or fewer and then zeros. */
  volatile uint32_t int32;
  volatile uint32_t int64_high;
  volatile uint32_t int64_low;
  volatile uint32_t next_field;
  const volatile int32_t addresses[]; /* By coder. They are negative until the key is hashed. */
};

ALWAYS_INLINE void load_field(const struct field *field, const struct tuple *tuple) {
  const uint32_t *word = words_at(tuple, field->offset);
  if (field->type == FIELD_INT32) {
    CODERS->int32 = *word;
  } else if (field->type == FIELD_INT64) {
    CODERS->int64_high = word[0];
    CODERS->int64_low = word[1];
  } else {
    for (uint32_t left = field->width; left != 0; left -= 4) {
      CODERS->text = *word;
      if (ends_text(*word++)) {
        break;
      }
    }
  }
}

/* All the coders hash the key. This gives one's address, and the others' can then be read. */
static STATE(hashing) uint16_t
    hash(const struct key *key, const struct tuple *tuple, uint32_t coder) {
  const struct field *field = key->fields;
  for (uint32_t left = key->count;; CODERS->next_field = 0) {
    load_field(field++, tuple);
    if (--left == 0) {
      break;
    }
  }
  int32_t address;
  do {
    address = CODERS->addresses[coder];
  } while (address < 0);
  return address;
}

void split_tuple(struct haf *haf, const struct tuple *tuple) {
  put_in_subset(haf, haf->side, hash(&haf->matching->keys[haf->side], tuple, haf->coder), tuple);
}

/* Keeps a tuple that this HAF owns: in local memory, or else in the subset of its address. */
ALWAYS_INLINE void keep(struct haf *haf, enum side side, uint16_t address,
                        const struct tuple *tuple) {
  uint32_t words = haf->words[side];
  uint32_t held = haf->held + sizeof(struct tuple) + 4 * words;
  if (SELDOM(held > haf->storage.local_bytes)) {
    put_in_subset(haf, side, address, tuple);
    return;
  }
  struct tuple *copy = (struct tuple *)(haf->local + haf->held);
  copy->next = haf->lists[side];
  haf->lists[side] = copy;
  haf->tuples++;
  PANEL->level = haf->held = held;
  copy_words(copy->record, tuple->record, words);
}

static STATE(staging) void keep_own(struct haf *haf, uint16_t address, const struct tuple *tuple) {
  keep(haf, haf->side, address, tuple);
}

STATE(staging) void take_from_peers(struct haf *haf) {
  struct inbox *inbox = &haf->from_peers;
  while (inbox_has_message(inbox)) {
    const struct tuple *tuple = (const struct tuple *)inbox->next;
    uint32_t tag = *inbox->next++;
    if (!SELDOM(message_of(tag) > MESSAGE_TARGET)) {
      enum side side = (enum side)message_of(tag);
      inbox->next += haf->words[side];
      keep(haf, side, detail_of(tag), tuple);
    } else if (message_of(tag) == MESSAGE_BITS) {
      inbox->next += take_bits(haf, detail_of(tag), tuple->record);
    } else {
      haf->peers_done++;
    }
  }
}

/*
 * Called for each tuple that is read. Taking a few of the peers' at a time keeps both loops in the
 * instruction cache for longer, and still leaves room in the inbox.
 */
ALWAYS_INLINE void attend_to_peers(struct haf *haf) {
  if (++haf->tuples_seen % 8 == 0) {
    take_from_peers(haf);
  }
}

static STATE(exchange_wait) void exchange_wait(void) {
  await_events(EVENTS, EXCHANGE_SENT | EXCHANGE_ARRIVED);
}

static STATE(peer_wait) void peer_wait(void) {
  await_events(EVENTS, EXCHANGE_ARRIVED);
}

/* It goes on receiving meanwhile. Two HAFs with full inboxes would else wait for each other. */
APART void finish_passing(struct haf *haf) {
  while (!(EVENTS->raised & EXCHANGE_SENT)) {
    exchange_wait();
    if (EVENTS->raised & EXCHANGE_ARRIVED) {
      take_from_peers(haf);
    }
  }
}

/* The record leaves while the controller goes on to the next. */
ALWAYS_INLINE void send_to_peer(struct haf *haf, uint32_t peer, uint32_t tag,
                                const uint32_t *record, uint32_t words) {
  if (SELDOM(!(EVENTS->raised & EXCHANGE_SENT))) {
    finish_passing(haf);
  }
  port_send(EXCHANGE, peer, tag, record, words);
}

ALWAYS_INLINE bool can_match(const struct matching *matching, enum side side,
                             const struct tuple *tuple) {
  return matching->nulls_match || !key_is_null(matching->shape, key_place(matching, side), tuple);
}

/* What a tuple does with its bit of the array. */
enum bit_use { BIT_UNUSED, BIT_MARKED, BIT_TESTED };

/* Whether a tuple goes on. The 15-bit addresses of coders 0 and 1, side by side, choose its bit. */
ALWAYS_INLINE bool use_bit(struct haf *haf, enum bit_use use, uint32_t high, uint32_t low) {
  uint32_t bit = high << 15 | low;
  uint32_t *word = &haf->bits[bit / 32 & (haf->storage.bit_words - 1)];
  if (use == BIT_MARKED) {
    *word |= 1U << bit % 32;
  } else if (use == BIT_TESTED && !(*word & 1U << bit % 32)) {
    haf->storage.counts->targets_dropped++;
    return false;
  }
  return true;
}

/* Coder 0 chooses the owner. Coder 1's address goes along, in case the owner's memory is full. */
ALWAYS_INLINE void route_using(struct haf *haf, const struct tuple *tuple, enum bit_use use) {
  enum side side = haf->side;
  if (can_match(haf->matching, side, tuple)) {
    uint16_t first = hash(&haf->matching->keys[side], tuple, 0);
    uint16_t address = CODERS->addresses[1];
    if (use_bit(haf, use, first, address)) {
      uint16_t owner = first % (uint16_t)haf->storage.hafs;
      if (owner != haf->number) {
        send_to_peer(haf, owner, tag_of((enum message)side, address), tuple->record,
                     haf->words[side]);
      } else {
        keep_own(haf, address, tuple);
      }
    }
  }
  attend_to_peers(haf);
}

static void route(struct haf *haf, const struct tuple *tuple) {
  route_using(haf, tuple, BIT_UNUSED);
}

static void mark_and_route(struct haf *haf, const struct tuple *tuple) {
  route_using(haf, tuple, BIT_MARKED);
}

static void test_and_route(struct haf *haf, const struct tuple *tuple) {
  route_using(haf, tuple, BIT_TESTED);
}

/* Gives what becomes of a stored tuple on its way up to a step, or NULL if a selection drops it. */
static const struct tuple *carry_up(struct haf *haf, const struct step *step,
                                    const struct tuple *tuple) {
  const struct step *below = step->inputs[SOURCE];
  if (below->kind != STEP_SCAN && (tuple = carry_up(haf, below, tuple)) == NULL) {
    return NULL;
  }
  if (step->kind == STEP_SELECT) {
    if (!passes(step->test, tuple)) {
      return NULL;
    }
    count_rows(step, 1);
    return tuple;
  }
  struct tuple *reshaped = haf->reshaped[tuple == haf->reshaped[0]];
  reshape(step->mapping, tuple, reshaped->record);
  return reshaped;
}

static void select_tuple(struct haf *haf, const struct tuple *tuple) {
  const struct tuple *selected = carry_up(haf, haf->operand, tuple);
  if (selected == NULL) {
    attend_to_peers(haf);
    return;
  }
  haf->selected(haf, selected);
  if (selected != tuple) {
    finish_passing(haf); /* The next tuple will be reshaped into the same place. */
  }
}

static void read_from_host(struct haf *haf, visitor *visit) {
  struct inbox *inbox = &haf->from_host;
  for (;;) {
    while (!inbox_has_message(inbox)) {
      await_input(haf, CHANNEL_ARRIVED);
    }
    const struct tuple *tuple = (const struct tuple *)inbox->next;
    if (message_of(*inbox->next++) == MESSAGE_END) {
      return;
    }
    inbox->next += haf->words[haf->side];
    haf->storage.counts->tuples_read++;
    visit(haf, tuple);
    finish_passing(haf);
  }
}

STATE(scanning) void read_operand(struct haf *haf, const struct step *operand, visitor *visit) {
  if (!is_on_disks(haf->machine, operand)) {
    read_from_host(haf, visit);
    return;
  }
  const struct step *scan = operand;
  while (scan->kind != STEP_SCAN) {
    scan = scan->inputs[SOURCE];
  }
  struct stretch stretch = haf->storage.stretches[scan->scan.number];
  count_rows(scan, stretch.tuples);
  haf->operand = operand;
  haf->selected = visit;
  read_file(haf, (struct file){false, stretch.position, stretch.tuples, scan->width / 4},
            scan == operand ? visit : select_tuple);
}

STATE(scanning) void stage(struct haf *haf, const struct step *step) {
  haf->peers_done = 0;
  /* The bit array serves only where a target without a source gives nothing. */
  enum grouping grouping = haf->matching->grouping;
  bool sieves = haf->storage.bit_words != 0 && (grouping == GROUP_BOTH || grouping == GROUP_SOURCE);
  if (sieves) {
    clear_bits(haf);
  }
  haf->side = SOURCE;
  read_operand(haf, step->inputs[SOURCE], sieves ? mark_and_route : route);
  if (sieves) {
    pool_bits(haf);
  }
  if (step->inputs[TARGET] != NULL) {
    haf->side = TARGET;
    read_operand(haf, step->inputs[TARGET], sieves ? test_and_route : route);
  }
  /* Messages keep their order, so a peer that has this one has all that went before. */
  for (uint32_t peer = 0; peer < haf->storage.hafs; peer++) {
    if (peer != haf->number) {
      send_to_peer(haf, peer, MESSAGE_END, NULL, 0);
    }
  }
  while (haf->peers_done != haf->storage.hafs - 1) {
    peer_wait();
    take_from_peers(haf);
  }
  PANEL->staged = 1;
}
