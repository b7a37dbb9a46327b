/* The back-ends of a machine, and the driver by which a processor commands one of them. */
#ifndef BACKENDS_H
#define BACKENDS_H

#include "interrupts.h"
#include "machine.h"

#define MOST_BACKENDS 7

/* BackendSet.java writes it, a word for each member. */
struct backends {
  uint32_t count;    /* They are coprocessors 1 to `count`, and interrupt on lines 0 and up. */
  uint32_t hardware; /* If not, they are processors that run serve_as_backend(). */
  uint32_t polls;    /* Whether to ask them again and again, instead of stopping. */
  uint32_t parallel_hashing;
  uint32_t mergers;
  uint32_t table_bytes; /* What each needs for its bucket heads. */
  uint32_t split_entry; /* Where the microprograms begin. */
  uint32_t entries[GROUP_DUPLICATES + 1];
};

/* The command words and conditions of Commands.java. */
enum command {
  COMMAND_KEY = 0x1000,
  COMMAND_FIELD = 0x2000,
  COMMAND_START = 0x3000,
  COMMAND_FETCH = 0x4000,
  COMMAND_SPLIT = 0x5000,
  COMMAND_RESUME = 0x6000,
  COMMAND_ENTRY = 0x7000,
  COMMAND_OPTION = 2
};
enum condition { IF_GROUP_READY = 1, IF_FINISHED = 2 };

/* Tuples that probably share a key. */
struct group {
  struct tuple *sources;
  struct tuple *targets;
};

/* The operands of START, SPLIT and RESUME. */
struct job {
  struct group lists;
  void *tables;
  uint32_t tuples; /* At most so many are in the lists. */
};

/*
 * The assembler has no mnemonics for a general coprocessor. cpGEN gives a command, whose operands
 * go in or out at (A0). cpBcc jumps if the coprocessor says that a condition holds.
 */
#define CP_GEN(id, command, operands)                                                              \
  do {                                                                                             \
    register const void *a0 __asm__("a0") = (operands);                                            \
    __asm__ volatile(".word 0xF010 + %c0 * 512, %c1"                                               \
                     :                                                                             \
                     : "i"(id), "i"(command), "a"(a0)                                              \
                     : "memory");                                                                  \
  } while (0)
/* NOLINTBEGIN(bugprone-macro-parentheses): a label cannot stand in parentheses. */
#define CP_BCC(id, condition, label)                                                               \
  __asm__ goto(".word 0xF080 + %c0 * 512 + %c1\n.word %l2 - ."                                     \
               :                                                                                   \
               : "i"(id), "i"(condition)                                                           \
               :                                                                                   \
               : label)
/* NOLINTEND(bugprone-macro-parentheses) */

/* An instruction names its coprocessor, so there is a copy for each. A constant `id` leaves one. */
#define FOR_COPROCESSOR(id, instruction, ...)                                                      \
  switch (id) {                                                                                    \
  case 1:                                                                                          \
    instruction(1, __VA_ARGS__);                                                                   \
    break;                                                                                         \
  case 2:                                                                                          \
    instruction(2, __VA_ARGS__);                                                                   \
    break;                                                                                         \
  case 3:                                                                                          \
    instruction(3, __VA_ARGS__);                                                                   \
    break;                                                                                         \
  case 4:                                                                                          \
    instruction(4, __VA_ARGS__);                                                                   \
    break;                                                                                         \
  case 5:                                                                                          \
    instruction(5, __VA_ARGS__);                                                                   \
    break;                                                                                         \
  case 6:                                                                                          \
    instruction(6, __VA_ARGS__);                                                                   \
    break;                                                                                         \
  case 7:                                                                                          \
    instruction(7, __VA_ARGS__);                                                                   \
    break;                                                                                         \
  default:                                                                                         \
    __builtin_unreachable();                                                                       \
  }

/* Tells an idle coprocessor where both sides' keys lie in their tuples. */
void backend_describe_keys(uint32_t id, const struct matching *matching);

/* Tells an idle back-end where the microprogram of its next jobs begins. */
void backend_choose_program(uint32_t id, uint32_t entry);

/* Gives an idle back-end a job, by COMMAND_START, COMMAND_SPLIT or COMMAND_RESUME. */
void backend_start(uint32_t id, enum command command, const struct job *job);

enum news { NEWS_NONE, NEWS_GROUP, NEWS_FINISHED };

#define ASK(id, group)                                                                             \
  CP_BCC(id, IF_GROUP_READY, fetch_##id);                                                          \
  CP_BCC(id, IF_FINISHED, finished);                                                               \
  return NEWS_NONE;                                                                                \
  fetch_##id : CP_GEN(id, COMMAND_FETCH, group)

/*
 * Asks a back-end how its job goes, and fetches a group if one waits. Its interrupt line stays up
 * until it has no news.
 */
ALWAYS_INLINE enum news backend_ask(uint32_t id, struct group *group) {
  FOR_COPROCESSOR(id, ASK, group)
  forget_cached_data(); /* It has relinked the tuples. */
  return NEWS_GROUP;
finished:
  return NEWS_FINISHED;
}

/* Allocates the back-ends' tables. A host with disks calls it before its first operator. */
void backends_set_up(struct processor *host);

/* The programs of the processors that work for the host. */
_Noreturn void serve_as_backend(struct processor *self);
_Noreturn void serve_as_merger(struct processor *self);

/* The join or fold that the back-ends work on. A software back-end finds its keys here. */
extern const struct step *volatile backends_step;

#endif
