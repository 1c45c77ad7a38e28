// Random numbers that are the same on every platform: the standard fixes the engine's output, but
// not that of its distributions or of shuffle.
#pragma once

#include <random>
#include <vector>

namespace wright {

class Random {
 public:
  explicit Random(std::uint64_t seed) : engine_(seed) {}

  int between(int low, int high) { return low + static_cast<int>(engine_() % (high - low + 1)); }
  int below(std::size_t count) { return static_cast<int>(engine_() % count); }
  double fraction() { return static_cast<double>(engine_() >> 11) * 0x1p-53; }

  template <class T>
  void shuffle(std::vector<T>& items) {
    for (std::size_t count = items.size(); count > 1; --count)
      std::swap(items[count - 1], items[below(count)]);
  }

 private:
  std::mt19937_64 engine_;
};

}  // namespace wright
