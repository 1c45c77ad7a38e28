#pragma once

#include "host/models/single_batch/single_batch.hpp"
#include "kernels/models/single_batch/single_batch_search.hpp"

namespace wright::single_batch {

// What a table bounds: flow × cost + time × elapsed time.
struct Weights {
  double flow;
  double time;
};

struct FutureTable {
  kernels::Future shape;
  std::vector<kernels::FutureRow> rows;
  std::vector<double> floors;

  kernels::Future add_to(TableStore&) const;
};

// Covers the parts lost up to `most_lost` in at most `most_levels`. Nothing if the run is stopped.
std::optional<FutureTable> tabulate_future(const kernels::SingleBatch&, Weights, double most_lost,
                                           int most_levels, const Run&);

}  // namespace wright::single_batch
