// A lower bound on the rest of a schedule that charges for forgetting, by recursion backward over
// (parts done, parts lost, unit time).
//
// Why it is valid. Forgetting grows with the parts lost and falls with X and Y, so the recursion
// takes the fewest parts lost of a level, and the largest Y of a cell of unit times. It tries the
// cell's values of X in growing runs, each with its fewest parts lost and its flattest slope.
// Within a cell what remains is a minimum of functions linear in the unit time, which is concave,
// so the chord between the cell's ends lies below it. Last, the values are lowered until they rise
// with the unit time: looking up a unit time that is too low, as the recursion does, then errs low
// as well.
#include "host/models/single_batch/future.hpp"

#include "host/problem/run.hpp"
#include "host/problem/threads.hpp"
#include "kernels/simd/min_plus.hpp"

namespace wright::single_batch {
namespace {

using kernels::FutureRow;

class alignas(128) Recursion {
 public:
  Recursion(const kernels::SingleBatch& model, Weights weights, FutureTable& table)
      : model_(model), table_(table), stride_(model.parts + 1) {
    for (int done = 0; done <= model.parts; ++done) {
      fastest_.push_back(model.unit_time_after(done, 0));
      waiting_.push_back(weights.flow * done + weights.time);
      setups_.push_back(model.setup_time * waiting_.back());
    }
  }

  void fill(int done, int level) {
    if (std::ssize(weights_) != model_.parts - done) {
      weights_.resize(model_.parts - done);
      for (int size = 0; size < std::ssize(weights_); ++size)
        weights_[size] = size * waiting_[done + size];
    }
    const double lost = level * table_.shape.parts_per_level;
    const double width = reach(done, lost) / FutureRow::kCells;
    FutureRow row{width > 0 ? 1 / width : 0, {}};
    std::ranges::fill(row.at, kernels::kInfinity);
    const int cells = width > 0 ? FutureRow::kCells : 0;
    // The last cell reaches to the slowest pace of all, and only its near end is kept.
    for (int cell = 0; cell <= cells; ++cell) {
      const double low = fastest_[done] + cell * width;
      const Ends ends = cell_ends(done, lost, low, cell < cells ? low + width : low,
                                  cell < cells ? low + width : std::max(model_.max_unit_time, low));
      row.at[cell] = std::min(row.at[cell], ends.low);
      if (cell < cells) row.at[cell + 1] = ends.high;
    }
    std::fill(row.at + cells + 1, std::end(row.at), row.at[cells]);
    for (int knot = FutureRow::kCells; knot > 0; --knot)
      row.at[knot - 1] = std::min(row.at[knot - 1], row.at[knot]);
    table_.rows[level * stride_ + done] = row;
    table_.floors[level * stride_ + done] = row.at[0];
  }

 private:
  struct Ends {
    double low = kernels::kInfinity;
    double high = kernels::kInfinity;
  };

  // How far above the fastest pace the knots go. Any value is valid; this one covers the pace
  // after the largest batch.
  double reach(int done, double lost) const {
    const double pace = fastest_[done];
    const double slope = model_.slope(std::max(model_.parts_per_setup(pace) - 1, 1.0));
    const double forgetting =
        std::pow(1 + lost / model_.parts_to_forget(pace), slope * std::log(std::max(done, 1))) - 1;
    const double reach = model_.unit_time_after(done, forgetting) - pace;
    return reach > 1e-9 * pace ? reach : 0;
  }

  Ends cell_ends(int done, double lost, double low, double high, double slowest) {
    // A little wider than the cell, for a unit time that rounding put into it.
    const double least = model_.parts_per_setup(slowest * (1 + 1e-14));
    double most = model_.parts_per_setup(low * (1 - 1e-14));
    Ends ends;
    for (double span = 1; most >= least; span *= 2) {
      const double fewest = std::max(most - std::ceil(span / 2) + 1, least);
      const double lost_after = lost + fewest;
      const double to_forget = std::max(model_.parts_to_forget(low * (1 - 1e-14)), 1.0);
      const double slope = fewest == 0 ? 0 : model_.slope(most);
      try_sizes(done, table_.shape.level(lost_after), slope * std::log(1 + lost_after / to_forget),
                low, high, ends);
      if (fewest == least) break;
      most = fewest - 1;
      // Where only the near end counts: so small an X needs at least this unit time.
      if (high == low) high = low = std::max(low, model_.setup_time / fewest * (1 - 1e-14));
    }
    return ends;
  }

  void try_sizes(int done, int level, double per_log_size, double low, double high, Ends& ends) {
    const int left = model_.parts - done;
    const FutureRow* rows = &table_.rows[level * stride_ + done];
    const double* floors = &table_.floors[level * stride_ + done];
    const double* waiting = &waiting_[done];
    const auto try_size = [&](int size) {
      const double x = per_log_size * model_.tables[model_.log_size][size];
      const double forgetting = x * (1 + x * (0.5 + x * (1.0 / 6 + x * (1.0 / 24))));  // <= e^x - 1
      const double rest =
          size == left ? 0
                       : model_.setup_time * waiting[size] +
                             rows[size].value(model_.unit_time_after(done + size, forgetting) -
                                              fastest_[done + size]);
      const double value = low * size * waiting[size] + rest;
      if (value < ends.low) best_size_ = size;
      ends = {std::min(ends.low, value), std::min(ends.high, high * size * waiting[size] + rest)};
    };
    // The neighbour's best size is nearly right, and lets a cheap test pass over most others.
    try_size(std::min(best_size_, left));
    try_size(left);
    for (int first = 1; first < left; first += kSizesAtOnce) {
      const int end = std::min(first + kSizesAtOnce, left);
      const auto least_at = [&](double time) {
        return kernels::least_sum(end - first, time, &weights_[first], &setups_[done + first],
                                  floors + first);
      };
      if (left > kSizesAtOnce && least_at(low) >= ends.low &&
          (high == low || least_at(high) >= ends.high))
        continue;
      for (int size = first; size < end; ++size) {
        const double rest = setups_[done + size] + floors[size];
        if (low * weights_[size] + rest < ends.low || high * weights_[size] + rest < ends.high)
          try_size(size);
      }
    }
  }

  static constexpr int kSizesAtOnce = 128;

  const kernels::SingleBatch& model_;
  FutureTable& table_;
  int stride_;
  std::vector<double> fastest_;
  std::vector<double> waiting_;  // the weight of a unit of time, by parts done
  std::vector<double> setups_;   // the cost of one, by parts done
  std::vector<double> weights_;  // of the unit time, by the size of the next batch
  int best_size_ = 1;
};

}  // namespace

kernels::Future FutureTable::add_to(TableStore& store) const {
  kernels::Future future = shape;
  future.rows = store.add(rows);
  future.floors = store.add(floors);
  return future;
}

std::optional<FutureTable> tabulate_future(const kernels::SingleBatch& model, Weights weights,
                                           double most_lost, int most_levels, const Run& run) {
  FutureTable table;
  table.shape.parts_per_level = std::ceil((most_lost + 1) / most_levels);
  table.shape.levels = static_cast<int>(most_lost / table.shape.parts_per_level) + 1;
  table.rows.resize(static_cast<std::size_t>(table.shape.levels) * (model.parts + 1));
  table.floors.resize(table.rows.size());
  const int threads = model.parts < 200 ? 1 : std::min(run.threads(), table.shape.levels);
  std::vector<Recursion> workers(threads, Recursion(model, weights, table));
  for (int done = model.parts - 1; done >= 0; --done) {
    if (run.stopped()) return std::nullopt;
    for_each_index(threads, table.shape.levels, [&](std::size_t level, int worker) {
      workers[worker].fill(done, static_cast<int>(level));
    });
  }
  return table;
}

}  // namespace wright::single_batch
