#include "host/problem/count.hpp"

#include <fmt/core.h>

#include <algorithm>

namespace wright {

void Count::append(std::uint64_t carry) {
  for (; carry > 0; carry /= kBase) digits.push_back(carry % kBase);
}

Count& Count::operator+=(const Count& other) {
  digits.resize(std::max(digits.size(), other.digits.size()));
  std::uint64_t carry = 0;
  for (std::size_t i = 0; i < digits.size(); ++i, carry /= kBase) {
    carry += std::uint64_t{digits[i]} + (i < other.digits.size() ? other.digits[i] : 0);
    digits[i] = carry % kBase;
  }
  append(carry);
  return *this;
}

Count& Count::operator*=(std::uint32_t factor) {
  std::uint64_t carry = 0;
  for (std::uint32_t& digit : digits) {
    carry += std::uint64_t{digit} * factor;
    digit = carry % kBase;
    carry /= kBase;
  }
  append(carry);
  return *this;
}

std::string Count::text() const {
  if (digits.empty()) return "0";
  std::string text = std::to_string(digits.back());
  for (auto digit = digits.rbegin() + 1; digit != digits.rend(); ++digit)
    text += fmt::format("{:09}", *digit);
  return text;
}

}  // namespace wright
