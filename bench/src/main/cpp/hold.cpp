// The hold model in SystemC; HoldModel.java is its twin and describes it.
// Usage: hold COMPONENTS LONGEST_DELAY CYCLES trigger|event
#include <systemc>

#include <chrono>
#include <cstdint>
#include <cstdio>
#include <cstdlib>
#include <string>
#include <vector>

using namespace sc_core;

static std::vector<sc_time> delays;  // made once, so that no event converts a time
static uint32_t mask;

struct Holder : sc_module {
  SC_HAS_PROCESS(Holder);
  uint32_t state;
  uint64_t fired = 0;
  sc_event due;

  // A method process can wake itself in two ways. The benchmark counts the faster.
  Holder(sc_module_name name, uint32_t seed, bool by_event) : sc_module(name), state(seed) {
    if (by_event) {
      SC_METHOD(notify);
      sensitive << due;
    } else {
      SC_METHOD(trigger);
    }
  }

  const sc_time& draw() {
    fired++;
    state = state * 1664525u + 1013904223u;
    return delays[(state >> 16) & mask];
  }

  void notify() { due.notify(draw()); }
  void trigger() { next_trigger(draw()); }
};

int sc_main(int argc, char* argv[]) {
  if (argc != 5) return 2;
  const int components = std::atoi(argv[1]), longest = std::atoi(argv[2]);
  const int cycles = std::atoi(argv[3]);
  mask = longest - 1;
  for (int delay = 1; delay <= longest; delay++) delays.emplace_back(delay, SC_NS);
  std::vector<Holder*> holders;
  for (int n = 0; n < components; n++) {
    holders.push_back(new Holder(sc_gen_unique_name("holder"), n, argv[4] == std::string("event")));
  }

  sc_start(cycles / 10, SC_NS);
  for (Holder* holder : holders) holder->fired = 0;
  const auto start = std::chrono::steady_clock::now();
  sc_start(cycles, SC_NS);
  const std::chrono::nanoseconds time = std::chrono::steady_clock::now() - start;

  uint64_t events = 0;
  uint32_t checksum = 0;
  for (Holder* holder : holders) {
    events += holder->fired;
    checksum = 31 * checksum + holder->state;
  }
  std::printf("%llu %u %lld\n", (unsigned long long)events, checksum, (long long)time.count());
  return 0;
}
