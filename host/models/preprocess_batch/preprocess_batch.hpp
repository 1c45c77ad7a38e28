// Flow-shop batching with pre-processing and deterioration: docs/models/preprocess-batch.md.
#pragma once

#include "host/models/registry.hpp"
#include "host/problem/table_store.hpp"
#include "kernels/models/preprocess_batch/preprocess_batch_search.hpp"

namespace wright::preprocess_batch {

struct Shop {
  int parts;  // n
  int steps_in_one_part;
  double due_date;                      // d
  std::vector<double> setup_times;      // s, by machine
  std::vector<double> unit_times;       // t
  std::vector<double> learning_slopes;  // l
  double deterioration_rate;            // δ
  double preprocess_time;               // h
  double preprocess_setup_time;         // u
  double processable_time;              // c
  bool paper_batch_time;                // keeps the paper's surplus factor Q

  int machines() const { return static_cast<int>(setup_times.size()); }
  int steps() const { return parts * steps_in_one_part; }
  double step() const { return 1.0 / steps_in_one_part; }
  int flag_patterns() const { return 1 << (machines() - 1); }
};

// The kernel's types, with what it takes to name them in a solution.
struct Catalogue {
  std::vector<kernels::PreprocessBatch::Type> types;
  std::vector<int> flags;  // bit k - 1: pre-processed again before machine k, counted from 0
  std::vector<double> ends;
  std::vector<double> needs;
  std::vector<kernels::PreprocessBatch::Menu> menus;
  int ordinary = 0;
};

ModelInfo info();
const Generator& generator();
Shop read_shop(const Field&);
Evaluation evaluate(const Shop&, const Solution&);

// Refuses, before allocating them, more types than the searches support.
Catalogue list_types(const Shop&, bool allowed_only);
void fill_tables(const Shop&, const Catalogue&, kernels::PreprocessBatch&, TableStore&);
Solution decode(const Shop&, const Catalogue&, const Path&);

// Nothing if the run is stopped first.
std::optional<Compiled<kernels::PreprocessBatchSearch>> compile_search(const Shop&,
                                                                       const Catalogue&, Run&);
void add_batches(const Shop&, Run&);

}  // namespace wright::preprocess_batch
