/* 64-bit arithmetic, bit fields, misaligned members and a switch table. */
#include "bare.h"

static struct __attribute__((packed)) {
  unsigned small : 3;
  signed medium : 13;
  unsigned wide : 27;
  signed crossing : 30;
  uint8_t byte;
  uint32_t misaligned;
} fields[3];

static uint64_t apply(uint32_t operation, uint64_t a, uint64_t b) {
  uint32_t shift = b & 63;
  switch (operation) {
  case 0:
    return a + b;
  case 1:
    return a - b;
  case 2:
    return a * b;
  case 3:
    return a / (b >> shift | 1);
  case 4:
    return (int64_t)a % ((int64_t)b >> shift | 2);
  case 5:
    return a << shift;
  case 6:
    return (int64_t)a >> shift;
  case 7:
    return (int64_t)(int32_t)a * (int32_t)b;
  case 8:
    return (int64_t)a < (int64_t)b ? -a : ~b;
  case 9:
    return __builtin_clz((uint32_t)a >> (shift & 31) | 1) + __builtin_bswap32(b);
  default:
    return (int16_t)a / ((int8_t)b | 2);
  }
}

static uint64_t through_fields(uint32_t n, uint32_t value) {
  fields[n].small += value;
  fields[n].medium = (int32_t)value >> 19;
  fields[n].wide ^= value;
  fields[n].crossing -= fields[n].medium;
  fields[n].byte |= value >> 29;
  fields[n].misaligned += value;
  return (int64_t)fields[n].crossing * fields[n].wide + fields[n].small + fields[n].byte +
         fields[n].misaligned;
}

int main(void) {
  uint64_t a = 1;
  for (uint32_t n = 0; n < 200; n++) {
    uint64_t b = (uint64_t)next_random() << 32;
    b |= next_random();
    uint64_t result = apply(n % 11, a, b);
    print(result);
    a = (result ^ b) + through_fields(n % 3, b);
  }
  print(a);
  return 0;
}
