// What the words at the head of a column or row stand for, in a dozen languages.
#pragma once

#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

namespace wright {

enum class Meaning : std::uint8_t {
  kUnknown,  // as the name of a machine is
  kJob,
  kMachine,  // the word itself, as in `stage_id`
  kStep,     // the place of an operation on its job's route
  kTime,     // the word itself, as in `processing time`
  kWeight,
  kDueDate,
  kReleaseDate,
  kPositionWeight,
  kSummary,
  kQuantity,
  kSetup,
  kUnit,
  kOther  // known to be no time, such as a customer or a price
};

// In lower case and without accents or a unit in brackets: `DueDate_2 (h)` gives due, date, 2.
std::vector<std::string> words_of(std::string_view heading);
// Those words as one.
std::string heading_key(std::string_view heading);

Meaning meaning_of(std::string_view heading);
// Of p, w, d and r, which could also name machines; with `needs_index`, only as in `pj` or `d_i`.
Meaning meaning_of_symbol(std::string_view heading, bool needs_index);

// The initial of the last unit of time that it names, as 'h' for `Sawing (hrs)`; 0 if there is
// none.
char unit_in(std::string_view heading);
// Whether it is a small word such as `of`, which neither starts nor ends a heading.
bool is_linking_word(std::string_view word);

// "m" for `M12` and "machine" for `Machine B`; empty for a name with no such number or letter.
std::string stem_of(std::string_view name);
bool names_a_job(std::string_view name);      // `J3`, `Order 12`
bool names_a_machine(std::string_view name);  // `M3`, `Stage B`
inline bool is_serial_name(std::string_view name) {
  return names_a_job(name) || names_a_machine(name);
}

}  // namespace wright
