// The special searches for a flow shop's makespan. See docs/models/flow-shop.md.
#pragma once

#include "host/models/iterated_greedy.hpp"
#include "host/models/sequencing/shop.hpp"

namespace wright::flow_shop {

using sequencing::Shop;

// Every job runs at the same pace.
inline constexpr sequencing::Features kClassical = {sequencing::kMakespan,
                                                    sequencing::kSeveralMachines};
// The position alone sets a job's pace, so a schedule can be built from its end too.
inline constexpr auto kPositional = kClassical + sequencing::Features{sequencing::kTimeByPosition};
// All the built-in learning and forgetting of `flow-shop`.
inline constexpr auto kForgetting =
    kPositional + sequencing::Features{sequencing::kTimeByWork, sequencing::kTimeByIdling};

// Lower bounds at any size.
double machine_bound(const Shop&);
double job_bound(const Shop&);

// "johnson", "greedy", "jih", "jsh", "gih" or "gsh"; for two machines.
Sequence paper_heuristic(const Shop&, std::string_view name, const Run&);
// These two work on normal times unless `with_effects`. Of equally good places the first wins.
std::unique_ptr<Inserter> make_inserter(const Shop&, bool with_effects);
Sequence neh(const Shop&, bool with_effects, const Run&);

std::unique_ptr<Enumeration> make_orders(const Shop&);
std::unique_ptr<SearchTree> make_forward_tree(const Shop&);
// For kPositional. The insertion and paired trees are null if the shop is too large for them.
std::unique_ptr<SearchTree> make_two_ended_tree(const Shop&);
std::unique_ptr<SearchTree> make_insertion_tree(const Shop&, const Run&);
std::unique_ptr<SearchTree> make_paired_tree(const Shop&);

// One unit of effort in the local search is about eight simple operations. It gets at most four for
// each node, because the trees with costly nodes serve small shops, which it solves early.
inline TreeCosts costs_of(double per_node) { return {per_node, std::min(per_node / 8, 4.0)}; }

}  // namespace wright::flow_shop
