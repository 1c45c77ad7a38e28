// A place in a JSON document that is read with its limits, and that names itself in errors.
#pragma once

#include <limits>
#include <nlohmann/json_fwd.hpp>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

namespace wright {

using Json = nlohmann::ordered_json;
using Matrix = std::vector<std::vector<double>>;

// Keeps every product of inputs far from overflow, and every quotient finite.
inline constexpr double kLargestInput = 1e12;
inline constexpr double kSmallestPositiveInput = 1e-12;

struct Range {
  double low = 0;
  double high = kLargestInput;
  bool excludes_low = false;
  bool excludes_high = false;
  std::string note = {};  // follows the limits in an error

  bool holds(double value) const;
  std::string describe() const;
};

inline Range positive() { return {.excludes_low = true}; }

// The allowed length of a list, and what one item stands for, as in "job".
struct Length {
  std::size_t least;
  std::size_t most;
  std::string_view per;
};

inline Length exactly(std::size_t count, std::string_view per) { return {count, count, per}; }

class Field {
 public:
  explicit Field(const Json& document) : value_(&document) {}

  // Absent and null are alike.
  bool present() const;
  bool is_list() const;
  bool is_object() const;
  std::vector<std::string> member_names() const;
  bool is_list_of_lists() const;
  Field operator[](std::string_view name) const;
  // Refuses all but an object with these members at most.
  void allow_only(std::span<const std::string_view> names) const;

  double number(const Range&) const;
  double number_or(double fallback, const Range&) const;
  int whole(int low, int high) const;
  std::string text() const;
  // The index of the word given.
  std::size_t one_of(const std::vector<std::string_view>& words) const;
  std::size_t one_of_or_first(const std::vector<std::string_view>& words) const;
  std::vector<Field> items(const Length&) const;
  // An item may be null only if `for_null` is given.
  std::vector<double> numbers(const Length&, const Range&,
                              std::optional<double> for_null = {}) const;
  std::vector<int> wholes(const Length&, int low, int high) const;
  // Texts; a number counts as its digits.
  std::vector<std::string> names(const Length&) const;
  // All rows are as long as the first.
  Matrix matrix(const Length& rows, Length columns, const Range&) const;

  // Throws: "<field> is <value>; it must be <allowed>".
  [[noreturn]] void refuse(std::string_view allowed) const;

 private:
  Field(const Json* value, std::string path) : value_(value), path_(std::move(path)) {}
  Field item(std::size_t index) const;
  void require_list(const Length&) const;

  const Json* value_;
  std::string path_;
};

}  // namespace wright
