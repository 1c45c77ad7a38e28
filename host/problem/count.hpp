#pragma once

#include <cstdint>
#include <string>
#include <vector>

namespace wright {

// A number of solutions, of any size.
struct Count {
  static constexpr std::uint32_t kBase = 1'000'000'000;

  std::vector<std::uint32_t> digits;  // in that base, the lowest first; none for 0

  Count() = default;
  explicit Count(std::uint64_t value) { append(value); }

  Count& operator+=(const Count&);
  // The factor must be above 0.
  Count& operator*=(std::uint32_t factor);
  std::string text() const;

 private:
  void append(std::uint64_t carry);
};

}  // namespace wright
