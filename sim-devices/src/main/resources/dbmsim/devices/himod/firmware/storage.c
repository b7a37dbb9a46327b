/* The host's side of the storage level: it commands the HAFs, and takes in what they send. */
#include "storage.h"
#include "board.h"
#include "interrupts.h"

#define WINDOW_BYTES 16384U
#define MOST_HAFS 64

/* A group that waits for the host. */
struct notice {
  struct notice *next;
  struct tuple *lists[2];
};

/* The answers to one command. Tuples stay where the channel puts them, and are only linked. */
struct reception {
  struct processor *host;
  uint32_t words[2];
  uint32_t working; /* The HAFs that have more to send. */
  uint32_t waiting; /* The notices in the queue. */
  struct notice *first;
  struct notice *last;
  struct builder lists[MOST_HAFS][2];
};

static struct inbox inbox = {.port = CHANNEL, .bytes = WINDOW_BYTES};

static STATE(storage_wait) void storage_wait(enum event event) {
  await_events(EVENTS, event);
}

static void send(uint32_t haf, uint32_t tag, const uint32_t *record, uint32_t words) {
  port_send(CHANNEL, haf, tag, record, words);
  storage_wait(CHANNEL_SENT);
}

static void tell_all(const struct storage *storage, uint32_t tag) {
  for (uint32_t haf = 0; haf < storage->hafs; haf++) {
    send(haf, tag, NULL, 0);
  }
}

/* Every HAF has a copy of the plan, so a step is named by its distance from the root. */
static STATE(sending) void command(struct reception *reception, struct processor *host,
                                   enum message message, const struct step *step) {
  const struct machine *machine = host->machine;
  interrupts_install();
  inbox.owner = host;
  reception->host = host;
  reception->working = machine->storage->hafs;
  reception->waiting = 0;
  for (uint32_t haf = 0; haf < reception->working; haf++) {
    builder_open(&reception->lists[haf][SOURCE]);
    builder_open(&reception->lists[haf][TARGET]);
  }
  tell_all(machine->storage, tag_of(message, (const char *)step - (const char *)machine->plan));
}

/* Deals an earlier result to the HAFs in turn, as if each had read a share from its disk. */
static STATE(sending) void deal(const struct storage *storage, const struct tuple *tuple,
                                uint32_t words) {
  for (uint32_t haf = 0; tuple != NULL; tuple = tuple->next) {
    send(haf, MESSAGE_SOURCE, tuple->record, words);
    haf = haf + 1 == storage->hafs ? 0 : haf + 1;
  }
  tell_all(storage, MESSAGE_END);
}

static void enqueue(struct reception *reception, struct builder lists[2]) {
  struct notice *notice = allocate(reception->host, sizeof *notice);
  for (enum side side = SOURCE; side <= TARGET; side++) {
    notice->lists[side] = builder_close(&lists[side]).head;
    builder_open(&lists[side]);
  }
  *(reception->waiting == 0 ? &reception->first : &reception->last->next) = notice;
  reception->last = notice;
  PANEL->level = ++reception->waiting;
}

static STATE(receiving) void take_messages(struct reception *reception) {
  uint32_t tuples = 0;
  while (inbox_has_message(&inbox)) {
    struct tuple *tuple = (struct tuple *)inbox.next;
    uint32_t tag = *inbox.next++;
    enum message message = message_of(tag);
    if (message <= MESSAGE_TARGET) {
      builder_append(&reception->lists[detail_of(tag)][message], tuple);
      inbox.next += reception->words[message];
      tuples++;
    } else if (message == MESSAGE_GROUP) {
      enqueue(reception, reception->lists[detail_of(tag)]);
    } else {
      reception->working--;
    }
  }
  reception->host->machine->storage->counts->tuples_received += tuples;
}

/* Hands over groups until every HAF has finished. It looks after the channel between any two. */
static STATE(receiving) void receive(struct reception *reception, struct operation *operation) {
  while (reception->working != 0 || reception->waiting != 0) {
    if (reception->waiting == 0) {
      storage_wait(CHANNEL_ARRIVED);
    }
    take_messages(reception);
    if (reception->waiting != 0) {
      struct notice *notice = reception->first;
      reception->first = notice->next;
      PANEL->level = --reception->waiting;
      /* NOLINTNEXTLINE(clang-analyzer-core.NullDereference): only an operator has groups. */
      operation->handle(operation, notice->lists[SOURCE], notice->lists[TARGET]);
    }
  }
}

STATE(receiving) struct list fetch_from_disks(struct processor *host, const struct step *step) {
  struct reception reception;
  reception.words[SOURCE] = step->width / 4;
  command(&reception, host, MESSAGE_FETCH, step);
  receive(&reception, NULL); /* All add to list 0, and send no group. */
  return builder_close(&reception.lists[0][SOURCE]);
}

STATE(receiving)
struct list use_storage(struct processor *host, const struct step *step, struct list sources,
                        struct list targets) {
  struct reception reception;
  command(&reception, host, MESSAGE_OPERATE, step);
  for (enum side side = SOURCE; side <= TARGET && step->inputs[side] != NULL; side++) {
    reception.words[side] = step->inputs[side]->width / 4;
    if (!is_on_disks(host->machine, step->inputs[side])) {
      deal(host->machine->storage, side == SOURCE ? sources.head : targets.head,
           reception.words[side]);
    }
  }
  struct operation operation;
  operation_open(&operation, step, host, true); /* An oversize subset may hold several keys. */
  receive(&reception, &operation);
  return operation_close(&operation);
}

STATE(sending) void store_on_hafs(struct processor *host, struct list result) {
  const struct storage *storage = host->machine->storage;
  uint32_t width = host->machine->plan->width / 4;
  struct reception reception;
  command(&reception, host, MESSAGE_STORE, host->machine->plan);
  uint32_t haf = 0;
  for (const struct tuple *tuple = result.head; tuple != NULL; tuple = tuple->next) {
    /* An inbox holds no more than a block, and a joined record may be longer. */
    for (uint32_t sent = 0, words; sent != width; sent += words) {
      words = width - sent < storage->block_words ? width - sent : storage->block_words;
      send(haf, tag_of(MESSAGE_SOURCE, (int32_t)words), tuple->record + sent, words);
    }
    haf = haf + 1 == storage->hafs ? 0 : haf + 1;
  }
  tell_all(storage, MESSAGE_END);
  receive(&reception, NULL); /* Each HAF only says that it has finished. */
}
