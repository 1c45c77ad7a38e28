// A flexible flow shop with setup workers who learn and forget: docs/models/flexible-flow-shop.md.
#pragma once

#include "host/models/registry.hpp"
#include "host/problem/table_store.hpp"
#include "kernels/models/flexible_flow_shop/flexible_flow_shop_search.hpp"

namespace wright::flexible_flow_shop {

struct Stage {
  Matrix processing_times;             // by machine and job
  std::vector<Matrix> initial_setups;  // by worker, machine and job
  std::vector<Matrix> changeovers;     // by worker, previous job and job

  int machines() const { return static_cast<int>(processing_times.size()); }
  double least_processing(int job) const;
};

struct Shop {
  double tardiness_weight;  // α
  std::vector<double> due_dates;
  Matrix learning_exponents;    // a, by worker and job
  Matrix forgetting_exponents;  // b, by worker and job
  std::vector<Stage> stages;

  int jobs() const { return static_cast<int>(due_dates.size()); }
  int workers() const { return static_cast<int>(learning_exponents.size()); }
  int stage_count() const { return static_cast<int>(stages.size()); }
  int machines() const;
  int widest_stage() const;
  double weigh(double tardiness, double makespan) const {
    return tardiness_weight * tardiness + (1 - tardiness_weight) * makespan;
  }
};

ModelInfo info();
const Generator& generator();
Shop read_shop(const Field&);
Evaluation evaluate(const Shop&, const Solution&);
double processing_bound(const Shop&);

Solution dispatch(const Shop&);
// Starts from the run's best schedule.
std::unique_ptr<Improver> make_annealing(const Shop&, std::uint64_t seed);
// For a shop that fits the search.
std::unique_ptr<Improver> make_widening_beams(const Shop&, std::uint64_t seed);

// The dispatch lists, of which each schedule has several.
double count_lists(const Shop&);
Compiled<kernels::FlexibleFlowShop> compile(const Shop&);
bool fits_search(const Shop&);
Compiled<kernels::FlexibleFlowShopSearch> compile_search(const Shop&);
Solution decode(const Shop&, const Path&);

}  // namespace wright::flexible_flow_shop
