// Flow-shop batching with operator assignment: docs/models/operator-batch.md.
#pragma once

#include "host/models/registry.hpp"
#include "host/problem/table_store.hpp"
#include "kernels/models/operator_batch/operator_batch_search.hpp"

namespace wright::operator_batch {

struct Shop {
  double parts;
  double step;
  int steps;  // parts / step
  double due_date;
  Matrix setup_times;             // s, by machine and operator
  Matrix unit_times;              // t, by machine and operator
  std::vector<double> exponents;  // 1 - l, by operator
  double total_forgetting_time;   // D
  bool ignores_due_date = false;

  int machines() const { return static_cast<int>(setup_times.size()); }
  int operators() const { return static_cast<int>(exponents.size()); }
  double latest_lead() const {
    return ignores_due_date ? kernels::kInfinity : due_date * (1 + 1e-9 + 1e-13);  // see exceeds()
  }
  // Whether some setup is too short to wipe out experience.
  bool remembers() const;
  kernels::Post post(int machine, int worker) const;
};

// A solution on the grid, with operators counted from 0.
struct Plan {
  std::vector<int> operators;
  std::vector<int> sizes;  // in steps, the batch made last first
};

ModelInfo info();
const Generator& generator();
Shop read_shop(const Field&);
Plan checked_plan(const Shop&, const Solution&);
Solution solution_of(const Shop&, const Plan&);
Solution decode(const Shop&, const Path&);
Evaluation evaluate(const Shop&, const Solution&);

void offer_even_batches(const Shop&, Run&);
std::unique_ptr<Improver> make_local_search(const Shop&, std::uint64_t seed);

template <bool kRemembers>
void fill_tables(const Shop&, kernels::OperatorBatch<kRemembers>&, TableStore&);
// With exactly `fixed_batches` batches unless that is 0. A stopped run gets weaker bounds.
template <bool kRemembers>
Compiled<kernels::OperatorBatchSearch<kRemembers>> compile_search(const Shop&, int fixed_batches,
                                                                  Run&);

}  // namespace wright::operator_batch
