// Dispatch rules and insertion, at any size.
#pragma once

#include "host/models/iterated_greedy.hpp"
#include "host/models/sequencing/compile.hpp"

namespace wright::sequencing {

// The rules that make sense for the shop's objective.
std::vector<std::string_view> rules_for(const Shop&);
// It also takes the names of Problem::extra_rules. A stop leaves the rest of the order as it
// stands.
Sequence rule_order(const Shop&, const kernels::Sequencing&, std::string_view rule, const Run&);
std::optional<std::string_view> proving_rule(const Shop&);

// The model's tables must outlive it.
std::unique_ptr<Inserter> make_inserter(const Shop&, const kernels::Sequencing&);

}  // namespace wright::sequencing
