/*
 * What a database's host does, in plain C: it makes records, joins them by hashing, sorts the
 * result and formats it. It prints a checksum of each round's text. It needs no library, so the
 * same file runs on a bare MC68030 and under Linux.
 */
#include <stddef.h>
#include <stdint.h>

enum { EXIT = 1, WRITE = 4 };
enum { ROUNDS = 40, SOURCES = 2000, TARGETS = 10000, BUCKETS = 1024, NAME_BYTES = 12 };

struct record {
  struct record *next;
  uint32_t amount;
  char name[NAME_BYTES];
};

static struct record sources[SOURCES];
static struct record targets[TARGETS];
static struct record results[TARGETS];
static struct record *heads[BUCKETS];

static void system_call(int32_t number, int32_t first, const void *second, int32_t third) {
  register int32_t d0 __asm__("d0") = number;
  register int32_t d1 __asm__("d1") = first;
  register const void *d2 __asm__("d2") = second;
  register int32_t d3 __asm__("d3") = third;
  __asm__ volatile("trap #0" : "+d"(d0) : "d"(d1), "d"(d2), "d"(d3) : "memory");
}

/* Marsaglia's xorshift generator. */
static uint32_t next_random(void) {
  static uint32_t state = 2463534242U;
  state ^= state << 13;
  state ^= state >> 17;
  state ^= state << 5;
  return state;
}

static void make(struct record *records, int count) {
  for (struct record *record = records; record < records + count; record++) {
    uint32_t key = next_random() & 0xFFF;
    char *end = record->name;
    for (; key != 0; key >>= 2) {
      *end++ = (char)('a' + (key & 3));
    }
    *end = 0;
    record->amount = next_random() >> 16;
  }
}

static uint32_t hash(uint32_t sum, const char *text) {
  while (*text != 0) {
    sum = sum * 33 + (uint8_t)*text++;
  }
  return sum;
}

static int compare(const char *left, const char *right) {
  while (*left != 0 && *left == *right) {
    left++;
    right++;
  }
  return *left - *right;
}

/* Gives a list of the targets that have a source, each with the sum of both amounts. */
static struct record *join(void) {
  for (int bucket = 0; bucket < BUCKETS; bucket++) {
    heads[bucket] = NULL;
  }
  for (struct record *source = sources; source < sources + SOURCES; source++) {
    struct record **head = &heads[hash(0, source->name) % BUCKETS];
    source->next = *head;
    *head = source;
  }
  struct record *list = NULL;
  struct record *unused = results;
  for (struct record *target = targets; target < targets + TARGETS; target++) {
    struct record *source = heads[hash(0, target->name) % BUCKETS];
    while (source != NULL && compare(source->name, target->name) != 0) {
      source = source->next;
    }
    if (source != NULL) {
      *unused = *target;
      unused->amount += source->amount;
      unused->next = list;
      list = unused++;
    }
  }
  return list;
}

static struct record *merge_sort(struct record *list) {
  if (list == NULL || list->next == NULL) {
    return list;
  }
  struct record *halves[] = {NULL, NULL};
  for (int half = 0; list != NULL; half ^= 1) {
    struct record *record = list;
    list = list->next;
    record->next = halves[half];
    halves[half] = record;
  }
  struct record *left = merge_sort(halves[0]);
  struct record *right = merge_sort(halves[1]);
  struct record **end = &list;
  while (left != NULL && right != NULL) {
    struct record **least = compare(left->name, right->name) <= 0 ? &left : &right;
    *end = *least;
    end = &(*least)->next;
    *least = *end;
  }
  *end = left != NULL ? left : right;
  return list;
}

/* Writes the digits so that they end just before `end`, and gives the first. */
static char *format(uint32_t number, char *end) {
  do {
    *--end = (char)('0' + number % 10);
    number /= 10;
  } while (number != 0);
  return end;
}

void start(void) __asm__("_start");

void start(void) {
  char line[16];
  char *end = line + sizeof line - 1;
  for (int round = 0; round < ROUNDS; round++) {
    make(sources, SOURCES);
    make(targets, TARGETS);
    uint32_t checksum = 0;
    *end = 0;
    for (struct record *row = merge_sort(join()); row != NULL; row = row->next) {
      checksum = hash(hash(checksum, row->name), format(row->amount, end));
    }
    *end = '\n';
    char *digits = format(checksum, end);
    system_call(WRITE, 1, digits, end + 1 - digits);
  }
  system_call(EXIT, 0, NULL, 0);
}
