// Decides what each column of a table is for.
#pragma once

#include "host/io/tables/frame.hpp"

namespace wright {

enum class Role : std::uint8_t {
  kJob,
  kTime,
  kWeight,
  kDueDate,
  kReleaseDate,
  kPositionWeight,
  kMachine,  // these two in a long table, which has a row for each operation
  kStep,
  kIgnore,
  kRank  // a weight the other way round: 1 is the most urgent
};

// As --columns and the results spell it.
std::string_view name_of(Role);

// `told` is the text of --columns. With `one_machine`, the user has named that model.
std::vector<Role> find_roles(const Frame&, std::string_view told, bool one_machine,
                             std::vector<std::string>& warnings);

std::vector<std::size_t> columns_with(const std::vector<Role>&, Role);

}  // namespace wright
