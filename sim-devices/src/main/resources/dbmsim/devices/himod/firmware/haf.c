/* A HAF's commands, and what it does with the tuples that it owns: split, filter and send. */
#include "haf.h"
#include "backends.h"
#include "storage.h"

/* The filter is its controller's only coprocessor. */
#define FILTER 1

static STATE(idle) void await_command(void) {
  await_events(EVENTS, CHANNEL_ARRIVED);
}

static STATE(channel_wait) void channel_wait(void) {
  await_events(EVENTS, CHANNEL_SENT);
}

static STATE(filter_wait) void filter_wait(void) {
  await_interrupt();
}

static void send(struct haf *haf, uint32_t tag, const uint32_t *record, uint32_t words) {
  port_send(CHANNEL, HOST_PORT(&haf->storage), tag, record, words);
  channel_wait();
}

/* The host keeps two lists for each HAF's group. What is merely fetched goes onto one for all. */
static STATE(sending) void send_tuple(struct haf *haf, const struct tuple *tuple) {
  int32_t list = haf->matching != NULL ? (int32_t)haf->number : 0;
  haf->storage.counts->tuples_sent++;
  send(haf, tag_of((enum message)haf->side, list), tuple->record, haf->words[haf->side]);
}

static void end_group(struct haf *haf) {
  send(haf, tag_of(MESSAGE_GROUP, (int32_t)haf->number), NULL, 0);
}

static void visit_list(struct haf *haf, enum side side, const struct tuple *tuple, visitor *visit) {
  for (haf->side = side; tuple != NULL; tuple = tuple->next) {
    visit(haf, tuple);
  }
}

static void visit_subset(struct haf *haf, const struct subset *subset, visitor *visit) {
  for (enum side side = SOURCE; side <= TARGET; side++) {
    haf->side = side;
    read_file(haf, subset->files[side], visit);
  }
}

static STATE(sending) void send_group(struct haf *haf, const struct group *group) {
  visit_list(haf, SOURCE, group->sources, send_tuple);
  visit_list(haf, TARGET, group->targets, send_tuple);
  end_group(haf);
}

static void clear_local_memory(struct haf *haf) {
  haf->lists[SOURCE] = haf->lists[TARGET] = NULL;
  haf->tuples = 0;
  PANEL->level = haf->held = 0;
}

static STATE(commanding) void filter_local_memory(struct haf *haf) {
  struct job job = {{haf->lists[SOURCE], haf->lists[TARGET]}, haf->tables, haf->tuples};
  haf->storage.counts->loads_filtered++;
  backend_start(FILTER, COMMAND_START, &job);
  struct group group;
  for (enum news news; (news = backend_ask(FILTER, &group)) != NEWS_FINISHED;) {
    if (news == NEWS_GROUP) {
      send_group(haf, &group);
    } else {
      filter_wait();
    }
  }
  clear_local_memory(haf);
}

/* Whether a subset has the sides that the operator needs. */
static bool is_wanted(const struct haf *haf, const struct subset *subset) {
  bool sources = subset->files[SOURCE].tuples != 0;
  bool targets = subset->files[TARGET].tuples != 0;
  switch (haf->matching->grouping) {
  case GROUP_BOTH:
    return sources && targets;
  case GROUP_EITHER:
    return sources || targets;
  default:
    return sources;
  }
}

static bool fits_local_memory(const struct haf *haf, const struct subset *subset) {
  uint64_t words = 0;
  for (enum side side = SOURCE; side <= TARGET; side++) {
    words += (uint64_t)subset->files[side].tuples * (1 + subset->files[side].words);
  }
  return words <= haf->storage.local_bytes / 4;
}

/*
 * Ends the split in hand, and works through its subsets. One that is split again puts its own
 * subsets after these, in memory and on the disk, and gives the room back when they are done.
 */
static STATE(staging) void finish_split(struct haf *haf) {
  struct storage_counts *counts = haf->storage.counts;
  struct subset *first = haf->subsets;
  struct subset *beyond = first + haf->storage.subsets;
  uint32_t coder = haf->coder;
  counts->splits++;
  for (struct subset *subset = first; subset != beyond; subset++) {
    if (is_wanted(haf, subset)) {
      flush_subset(haf, subset - first);
    } else if (subset->files[SOURCE].tuples + subset->files[TARGET].tuples != 0) {
      counts->subsets_dropped++;
    }
  }
  uint32_t blocks_used = haf->blocks_used;
  for (struct subset *subset = first; subset != beyond; subset++) {
    if (!is_wanted(haf, subset)) {
      continue;
    }
    if (fits_local_memory(haf, subset)) {
      load_file(haf, subset->files[SOURCE], SOURCE);
      load_file(haf, subset->files[TARGET], TARGET);
      filter_local_memory(haf);
    } else if (!subset->mixed || coder == haf->storage.splits) {
      counts->oversize_subsets++;
      visit_subset(haf, subset, send_tuple);
      end_group(haf);
    } else {
      open_subsets(haf, beyond, coder + 1);
      visit_subset(haf, subset, split_tuple);
      finish_split(haf);
      haf->blocks_used = blocks_used;
    }
  }
}

static STATE(scanning) void operate(struct haf *haf, const struct step *step,
                                    struct subset *subsets) {
  haf->matching = &step->matching;
  haf->words[SOURCE] = step->inputs[SOURCE]->width / 4;
  haf->words[TARGET] = step->inputs[step->inputs[TARGET] != NULL]->width / 4;
  haf->blocks_used = 0;
  backend_describe_keys(FILTER, haf->matching);
  backend_choose_program(FILTER, haf->machine->backends->entries[haf->matching->grouping]);
  open_subsets(haf, subsets, 1);
  stage(haf, step);
  if (!haf->overflowed) {
    filter_local_memory(haf);
    return;
  }
  /* The tuples in local memory must follow the others into the subsets. */
  visit_list(haf, SOURCE, haf->lists[SOURCE], split_tuple);
  visit_list(haf, TARGET, haf->lists[TARGET], split_tuple);
  clear_local_memory(haf);
  finish_split(haf);
}

static STATE(scanning) void fetch(struct haf *haf, const struct step *step) {
  haf->matching = NULL;
  haf->side = SOURCE;
  haf->words[SOURCE] = step->width / 4;
  read_operand(haf, step, send_tuple);
}

/* No record is longer than a block, so these have room for any message or tuple. */
static void allocate_for_tuples(struct haf *haf, struct processor *self) {
  uint32_t bytes = sizeof(struct tuple) + 4 * haf->storage.block_words;
  haf->from_host = (struct inbox){.port = CHANNEL, .bytes = bytes, .window = allocate(self, bytes)};
  haf->from_peers =
      (struct inbox){.port = EXCHANGE, .bytes = bytes, .window = allocate(self, bytes)};
  haf->reshaped[0] = allocate(self, bytes);
  haf->reshaped[1] = allocate(self, bytes);
}

STATE(commanding) void serve_as_haf(struct processor *self) {
  const struct machine *machine = self->machine;
  struct haf haf = {.number = self->number, .storage = *machine->storage, .machine = machine};
  interrupts_install();
  allocate_buffers(&haf, self);
  allocate_for_tuples(&haf, self);
  haf.local = allocate(self, haf.storage.local_bytes);
  haf.bits = allocate(self, 4 * haf.storage.bit_words);
  haf.tables = allocate(self, machine->backends->table_bytes);
  struct subset *subsets =
      allocate(self, haf.storage.splits * haf.storage.subsets * sizeof *subsets);
  for (;;) {
    while (!inbox_has_message(&haf.from_host)) {
      await_command();
    }
    uint32_t tag = *haf.from_host.next++;
    const struct step *step = (const void *)((const char *)machine->plan + detail_of(tag));
    if (message_of(tag) == MESSAGE_FETCH) {
      fetch(&haf, step);
    } else if (message_of(tag) == MESSAGE_STORE) {
      store_share(&haf);
    } else {
      operate(&haf, step, subsets);
    }
    send(&haf, MESSAGE_END, NULL, 0);
  }
}
