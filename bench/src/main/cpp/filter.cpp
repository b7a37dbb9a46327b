// Drives the exported filter unit with the stimulus of vectors.txt, held in memory.
// An untimed pass checks the outputs; the timed passes only set inputs and clock.
// Usage: filter LEAST_CYCLES
#include <chrono>
#include <cstdint>
#include <cstdio>
#include <cstdlib>
#include <fstream>
#include <map>
#include <string>
#include <vector>

#include "Vfilter_unit.h"

enum Line {
  START, HASH, MARK, COMPARE, CLEAR, REWIND, SEEK, STEP, PUSH, POP,
  SOURCE_SIDE, TARGET_SIDE, KEEP_SOURCE, KEEP_EITHER, START_LEVEL
};

static const std::map<std::string, Line> LINES = {
    {"start", START}, {"hash", HASH}, {"mark", MARK}, {"compare", COMPARE}, {"clear", CLEAR},
    {"rewind", REWIND}, {"seek", SEEK}, {"step", STEP}, {"push", PUSH}, {"pop", POP},
    {"source_side", SOURCE_SIDE}, {"target_side", TARGET_SIDE},
    {"keep_source", KEEP_SOURCE}, {"keep_either", KEEP_EITHER}};

struct Expected {
  uint64_t addresses = 0;  // five levels of eight bits
  uint8_t sp = 0, identical = 0, wanted = 0;
};

static std::vector<uint16_t> controls;  // for each cycle
static std::vector<Expected> expected;
static std::vector<uint32_t> keys;      // four words for each hash, the lowest first

static void load() {
  std::ifstream in("vectors.txt");
  uint64_t cycle, first = UINT64_MAX;
  int level;
  std::string name, hex;
  while (in >> cycle >> name >> level >> hex) {
    if (first == UINT64_MAX) first = cycle;
    const size_t length = cycle - first + (name != "end");
    controls.resize(length);
    expected.resize(length, expected.empty() ? Expected() : expected.back());
    const uint64_t value = std::strtoull(hex.c_str(), nullptr, 16);
    Expected& now = expected.back();
    if (LINES.count(name)) controls.back() |= 1 << LINES.at(name);
    if (name == "start") controls.back() |= value << START_LEVEL;
    if (name == "sp") now.sp = value;
    if (name == "identical") now.identical = value;
    if (name == "wanted") now.wanted = value;
    if (name == "coder_address") {
      now.addresses = (now.addresses & ~(0xFFull << 8 * level)) | value << 8 * level;
    }
    if (name == "hash") {
      hex.insert(0, 32 - hex.size(), '0');
      for (int at = 24; at >= 0; at -= 8) keys.push_back(std::stoul(hex.substr(at, 8), nullptr, 16));
    }
  }
}

static inline void tick(Vfilter_unit& unit) {
  unit.clk = 0;
  unit.eval();
  unit.clk = 1;
  unit.eval();
}

template <bool CHECK>
static void replay(Vfilter_unit& unit) {
  unit.reset = 1;
  tick(unit);
  unit.reset = 0;
  const uint32_t* key = keys.data();
  for (size_t cycle = 0; cycle < controls.size(); cycle++) {
    const unsigned lines = controls[cycle];
    unit.start = lines >> START & 1;
    unit.start_level = lines >> START_LEVEL;
    unit.hash = lines >> HASH & 1;
    unit.mark = lines >> MARK & 1;
    unit.compare = lines >> COMPARE & 1;
    unit.clear = lines >> CLEAR & 1;
    unit.rewind = lines >> REWIND & 1;
    unit.seek = lines >> SEEK & 1;
    unit.step = lines >> STEP & 1;
    unit.push = lines >> PUSH & 1;
    unit.pop = lines >> POP & 1;
    unit.source_side = lines >> SOURCE_SIDE & 1;
    unit.target_side = lines >> TARGET_SIDE & 1;
    unit.keep_source = lines >> KEEP_SOURCE & 1;
    unit.keep_either = lines >> KEEP_EITHER & 1;
    if (unit.hash) {
      for (int word = 0; word < 4; word++) unit.characters[word] = *key++;
    }
    tick(unit);
    if (CHECK) {
      const Expected& sim = expected[cycle];
      if (unit.coder_address != sim.addresses || unit.sp != sim.sp ||
          unit.identical != sim.identical || unit.wanted != sim.wanted) {
        std::fprintf(stderr, "the RTL differs from the simulator %zu cycles in\n", cycle);
        std::exit(1);
      }
    }
  }
}

int main(int argc, char* argv[]) {
  load();
  if (argc != 2 || controls.empty()) return 2;
  const unsigned long long least = std::atoll(argv[1]);
  Vfilter_unit unit;
  replay<true>(unit);

  unsigned long long cycles = 0;
  const auto start = std::chrono::steady_clock::now();
  for (; cycles < least; cycles += controls.size()) replay<false>(unit);
  const std::chrono::nanoseconds time = std::chrono::steady_clock::now() - start;
  std::printf("%llu %u %lld\n", cycles, unsigned(unit.hac_address), (long long)time.count());
  return 0;
}
