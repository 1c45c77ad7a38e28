// One machine makes identical parts in whole batches for one due date: docs/models/single-batch.md.
#pragma once

#include "host/models/registry.hpp"
#include "host/problem/table_store.hpp"
#include "kernels/models/single_batch/single_batch_search.hpp"

namespace wright::single_batch {

struct Shop {
  int parts;                       // n
  std::optional<double> due_date;  // d
  double unit_time;                // p
  double setup_time;               // s
  double learning_rate;            // δ
  double min_unit_time;            // v
  double max_unit_time;            // w
  double total_forgetting_time;    // tB
};

// The operator from batch to batch, straight from the definition.
class Operator {
 public:
  explicit Operator(const Shop& shop);
  double unit_time() const { return unit_time_; }
  int parts_done() const { return parts_done_; }
  // Makes a batch and waits through the setup after it.
  void make(int size);

 private:
  const Shop& shop_;
  double learning_slope_;  // m
  double unit_time_;
  double parts_lost_ = 0;
  int parts_done_ = 0;
};

ModelInfo info();
const Generator& generator();
Shop read_shop(const Field&);
Evaluation evaluate(const Shop&, const Solution&);
void lagrange(const Shop&, Run&);
Compiled<kernels::SingleBatch> compile(const Shop&);
// Nothing if the run is stopped first.
std::optional<Compiled<kernels::SingleBatchSearch>> compile_search(const Shop&, Run&);
Solution decode(const Path&);

}  // namespace wright::single_batch
