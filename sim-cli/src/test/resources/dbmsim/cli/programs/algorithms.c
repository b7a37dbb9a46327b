/* Sorting, hashing and recursion. */
#include "bare.h"

enum { COUNT = 300, SLOTS = 509 };

static int16_t numbers[COUNT];
static uint32_t table[SLOTS];

static void sort(int16_t *first, int16_t *last) {
  if (first >= last) {
    return;
  }
  int16_t *low = first;
  for (int16_t *at = first; at <= last; at++) {
    if (*at <= *last) {
      int16_t moved = *at;
      *at = *low;
      *low++ = moved;
    }
  }
  sort(first, low - 2);
  sort(low, last);
}

static uint32_t crc32(const void *data, uint32_t bytes) {
  uint32_t crc = ~0U;
  for (const uint8_t *at = data; bytes-- != 0; at++) {
    crc ^= *at;
    for (int bit = 0; bit < 8; bit++) {
      crc = crc >> 1 ^ (0xEDB88320U & -(crc & 1));
    }
  }
  return ~crc;
}

static uint32_t probes_to_insert(uint32_t key) {
  uint32_t probes = 1;
  uint32_t slot = key * 2654435761U % SLOTS;
  for (; table[slot] != 0; probes++) {
    slot = (slot + 1) % SLOTS;
  }
  table[slot] = key;
  return probes;
}

static uint32_t ackermann(uint32_t m, uint32_t n) {
  return m == 0 ? n + 1 : ackermann(m - 1, n == 0 ? 1 : ackermann(m, n - 1));
}

int main(void) {
  uint32_t probes = 0;
  for (int n = 0; n < COUNT; n++) {
    numbers[n] = (int16_t)next_random();
    probes += probes_to_insert(next_random());
  }
  sort(numbers, numbers + COUNT - 1);
  for (int n = 0; n < COUNT; n += 30) {
    print(numbers[n]);
  }
  print(crc32(numbers, sizeof numbers));
  print(crc32(table, sizeof table));
  print(probes);
  print(ackermann(2, next_random() % 32));
  return 0;
}
