// Seeded RapidCheck properties over small random instances, awkward corners included.
#pragma once

#include "host/problem/run.hpp"
#include "tests/support/cases.hpp"

namespace wright::test {

// 1, unless WRIGHT_TEST_SEED and WRIGHT_TEST_SCALE say otherwise.
std::uint64_t test_seed();
int test_scale();

// Runs the property `runs` times the scale, or a tenth of that under a sanitizer. A failure shrinks
// and prints the instance.
void for_random(int runs, const std::function<Json()>& make,
                const std::function<void(const Json&)>& property);

// These draw from RapidCheck, so they work only inside a property.
int any_whole(int low, int high);
double any_of(const std::vector<double>& values);
// One of the trees that the problem offers.
std::unique_ptr<SearchTree> any_tree(Run&);
Json random_single_batch(int most_parts);
Json random_flow_shop(int most_jobs);
// With long jobs, identical jobs or decimals.
Json random_shaped_flow_shop(int most_jobs);
Json random_single_machine(int most_jobs);
// Either model of jobs, with any objective, release dates and formula.
Json random_sequencing(int most_jobs);
// Whole times, no effects and no release dates, but any objective.
Json random_classical_machine(int most_jobs);
Json random_operator_batch(int most_steps);
Json random_preprocess_batch(int most_parts);
Json random_flexible_flow_shop(double most_lists);
// Too large to enumerate, up to the limits of branch and bound.
Json random_wide_flexible_flow_shop();

}  // namespace wright::test
