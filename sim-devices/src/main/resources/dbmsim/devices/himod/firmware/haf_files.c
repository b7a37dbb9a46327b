/* A HAF's files: reading them ahead of the controller, and writing them behind it. */
#include "copy.h"
#include "haf.h"

void allocate_buffers(struct haf *haf, struct processor *self) {
  const struct storage *storage = &haf->storage;
  uint32_t bytes = 4 * storage->block_words;
  haf->block_table = allocate(self, 4 * storage->subset_blocks);
  haf->modules = allocate(self, storage->subsets * sizeof *haf->modules);
  uint32_t *buffer = allocate(self, (2 * storage->subsets + 4) * bytes);
  for (uint32_t n = 0; n < 2; n++) {
    for (uint32_t subset = 0; subset < storage->subsets; subset++) {
      haf->modules[subset][n].start = buffer;
      buffer += storage->block_words;
    }
    haf->spares[n] = (struct spare){buffer, SUBSET_DISK->started};
    haf->read_buffers[n] = buffer + storage->block_words;
    buffer += 2 * storage->block_words;
  }
}

static STATE(block_wait) void block_wait(uint32_t events) {
  await_events(EVENTS, events);
}

static STATE(buffer_wait) void buffer_wait(void) {
  await_events(EVENTS, SUBSET_DISK_DONE);
}

void await_input(struct haf *haf, enum event event) {
  block_wait(event | EXCHANGE_ARRIVED);
  take_from_peers(haf);
}

/* Records that a disk has been asked for. */
struct block {
  uint32_t *start;
  uint32_t tuples; /* 0 past the end of the file. */
  disk_ticket ticket;
};

static struct disk *disk_of(const struct file *file) {
  return file->of_subset ? SUBSET_DISK : RELATION_DISK;
}

/* Asks for a file's first block, as bare records or as tuples, and leaves the rest in `file`. */
static struct block ask(struct haf *haf, struct file *file, uint32_t *to, bool as_tuples) {
  uint32_t most = haf->storage.block_words / file->words;
  struct block block = {to, file->tuples < most ? file->tuples : most, 0};
  if (block.tuples == 0) {
    return block;
  }
  uint32_t words = block.tuples * file->words;
  uint32_t position = file->of_subset ? file->start * haf->storage.block_words : file->start;
  block.ticket = as_tuples ? disk_read_tuples(disk_of(file), position, (struct tuple *)to,
                                              block.tuples, file->words)
                           : disk_read(disk_of(file), position, to, words);
  file->start = file->of_subset ? haf->block_table[file->start] : position + words;
  file->tuples -= block.tuples;
  return block;
}

static void await_block(struct haf *haf, const struct file *file, const struct block *block) {
  while (!disk_is_done(disk_of(file), block->ticket)) {
    await_input(haf, file->of_subset ? SUBSET_DISK_DONE : RELATION_DISK_DONE);
  }
  forget_cached_data();
}

STATE(scanning) void read_file(struct haf *haf, struct file file, visitor *visit) {
  struct block block = ask(haf, &file, haf->read_buffers[0], false);
  struct block ahead = ask(haf, &file, haf->read_buffers[1], false);
  while (block.tuples != 0) {
    await_block(haf, &file, &block);
    haf->storage.counts->tuples_read += file.of_subset ? 0 : block.tuples;
    const uint32_t *record = block.start;
    for (uint32_t left = block.tuples; left != 0; left--, record += file.words) {
      visit(haf, (const struct tuple *)(record - 1));
    }
    finish_passing(haf);
    uint32_t *emptied = block.start;
    block = ahead;
    ahead = ask(haf, &file, emptied, false);
  }
}

/* The disk puts the records in their places, so the controller writes only the links. */
STATE(staging) void load_file(struct haf *haf, struct file file, enum side side) {
  uint32_t stride = 1 + file.words;
  struct block block = ask(haf, &file, (uint32_t *)(haf->local + haf->held), true);
  struct tuple *list = NULL;
  while (block.tuples != 0) {
    uint32_t *end = block.start + block.tuples * stride;
    struct block ahead = ask(haf, &file, end, true);
    for (uint32_t *at = block.start; at != end; at += stride) {
      ((struct tuple *)at)->next = list;
      list = (struct tuple *)at;
    }
    await_block(haf, &file, &block);
    haf->tuples += block.tuples;
    PANEL->level = haf->held = (char *)end - haf->local;
    block = ahead;
  }
  haf->lists[side] = list;
}

STATE(staging) void open_subsets(struct haf *haf, struct subset *subsets, uint32_t coder) {
  haf->subsets = subsets;
  haf->coder = coder;
  haf->overflowed = false;
  for (enum side side = SOURCE; side <= TARGET; side++) {
    uint32_t words = haf->words[side];
    uint32_t filling = haf->storage.block_words - haf->storage.block_words % words;
    for (uint32_t n = 0; n < haf->storage.subsets; n++) {
      struct module *module = &haf->modules[n][side];
      subsets[n].files[side] = (struct file){.of_subset = true, .words = words};
      subsets[n].mixed = false;
      module->next = module->start;
      module->end = module->start + filling;
      module->link = &subsets[n].files[side].start;
    }
  }
}

/* The module changes places with a spare. No read can overtake the write: the disk keeps order. */
static APART void write_module(struct haf *haf, struct module *module) {
  uint32_t block = haf->blocks_used++;
  if (block == haf->storage.subset_blocks) {
    end(END_DISK_FULL);
  }
  *module->link = block;
  module->link = &haf->block_table[block];

  struct spare spare = haf->spares[0];
  while (!disk_is_done(SUBSET_DISK, spare.ticket)) {
    buffer_wait();
  }
  disk_ticket ticket = disk_write(SUBSET_DISK, block * haf->storage.block_words, module->start,
                                  module->next - module->start);
  haf->spares[0] = haf->spares[1];
  haf->spares[1] = (struct spare){module->start, ticket};
  module->end = spare.start + (module->end - module->start);
  module->next = module->start = spare.start;
}

STATE(staging)
void put_in_subset(struct haf *haf, enum side side, uint16_t address, const struct tuple *tuple) {
  uint16_t n = address % (uint16_t)haf->storage.subsets;
  struct subset *subset = &haf->subsets[n];
  if (subset->files[SOURCE].tuples + subset->files[TARGET].tuples == 0) {
    subset->address = address;
  } else if (subset->address != address) {
    subset->mixed = true;
  }
  subset->files[side].tuples++;
  haf->overflowed = true;
  haf->storage.counts->tuples_split++;

  struct module *module = &haf->modules[n][side];
  module->next = copy_words(module->next, tuple->record, haf->words[side]);
  if (module->next == module->end) {
    write_module(haf, module);
  }
}

STATE(staging) void flush_subset(struct haf *haf, uint32_t n) {
  for (enum side side = SOURCE; side <= TARGET; side++) {
    struct module *module = &haf->modules[n][side];
    if (module->next != module->start) {
      write_module(haf, module);
    }
  }
}

static STATE(result_wait) void await_written(disk_ticket ticket) {
  while (!disk_is_done(RELATION_DISK, ticket)) {
    await_events(EVENTS, RELATION_DISK_DONE);
  }
}

/* Starts to write a read buffer's words, and gives the other buffer once that is free. */
static uint32_t *write_result(struct haf *haf, const uint32_t *buffer, uint32_t words) {
  uint32_t *written = &haf->storage.counts->result_words;
  disk_ticket ticket =
      disk_write(RELATION_DISK, haf->storage.result_position + *written, buffer, words);
  *written += words;
  await_written(ticket - 1);
  return haf->read_buffers[buffer == haf->read_buffers[0]];
}

/* The words lie end to end, as a stored relation's do, so a record may straddle two blocks. */
STATE(storing) void store_share(struct haf *haf) {
  struct inbox *inbox = &haf->from_host;
  uint32_t *buffer = haf->read_buffers[0];
  uint32_t filled = 0;
  for (;;) {
    while (!inbox_has_message(inbox)) {
      block_wait(CHANNEL_ARRIVED);
    }
    uint32_t tag = *inbox->next++;
    if (message_of(tag) == MESSAGE_END) {
      break;
    }
    for (uint32_t left = detail_of(tag), words; left != 0; left -= words) {
      uint32_t room = haf->storage.block_words - filled;
      words = left < room ? left : room;
      copy_words(buffer + filled, inbox->next, words);
      inbox->next += words;
      filled += words;
      if (words == room) {
        buffer = write_result(haf, buffer, filled);
        filled = 0;
      }
    }
  }
  if (filled != 0) {
    write_result(haf, buffer, filled);
  }
  await_written(RELATION_DISK->started);
}
