#include <cmath>

#include "host/models/operator_batch/operator_batch.hpp"

namespace wright::operator_batch {
namespace {

// No operator starts a batch with more experience than from making all earlier parts in one go.
std::vector<double> fastest_durations(const Shop& shop) {
  std::vector<double> durations;
  std::vector<double> experience(shop.steps);
  std::vector<double> time_learnt(shop.steps);
  for (int k = 0; k < shop.machines(); ++k) {
    for (int worker = 0; worker < shop.operators(); ++worker) {
      const kernels::Post post = shop.post(k, worker);
      for (int before = 0; before < shop.steps; ++before) {
        const double parts = before * shop.step;
        const kernels::PartialForgetting curve(post, shop.total_forgetting_time, &parts);
        experience[before] = curve.retained(curve.make(0, 0), 0);
        time_learnt[before] = post.time_for(experience[before]);
      }
      for (int left = 1; left <= shop.steps; ++left)
        for (int size = 1; size <= left; ++size)
          durations.push_back(post.setup_time +
                              (post.time_for(experience[left - size] + size * shop.step) -
                               time_learnt[left - size]));
    }
  }
  return durations;
}

}  // namespace

template <bool kRemembers>
void fill_tables(const Shop& shop, kernels::OperatorBatch<kRemembers>& model, TableStore& store) {
  const int operators = shop.operators();
  const int row = shop.steps + 1;
  model.machines = shop.machines();
  model.operators = operators;
  model.steps = shop.steps;
  model.steps_in_one_part = static_cast<int>(std::min<double>(std::ceil(1 / shop.step), row));
  model.step_size = shop.step;
  model.latest_lead = shop.latest_lead();
  model.total_forgetting_time = shop.total_forgetting_time;
  model.posts = store.tabulate(shop.machines() * operators,
                               [&](int i) { return shop.post(i / operators, i % operators); });
  const auto power = [&](int i, double before) {
    return std::pow(before + i % row * shop.step, shop.exponents[i / row]) - before;
  };
  if constexpr (kRemembers) {
    model.fastest = store.add(fastest_durations(shop));
  } else {
    model.from_none = store.tabulate(operators * row, [&](int i) { return power(i, 0); });
    model.from_one = store.tabulate(operators * row, [&](int i) { return power(i, 1); });
  }
  model.tables = store.view();
}

template void fill_tables(const Shop&, kernels::OperatorBatch<false>&, TableStore&);
template void fill_tables(const Shop&, kernels::OperatorBatch<true>&, TableStore&);

}  // namespace wright::operator_batch
