#include "host/models/flow_shop/timeline.hpp"

namespace wright::flow_shop {
namespace {

double pace(double learning, double memory) { return learning + (1 - learning) * (1 - memory); }

}  // namespace

Timeline::Timeline(const Shop& shop)
    : shop_(shop),
      machines_(shop.machines()),
      work_factors_(machines_),
      reference_(static_cast<std::size_t>(shop.jobs() + 1) * machines_),
      trial_(machines_) {
  constexpr double kLargestTable = 1 << 16;
  for (int position = 0; position < shop.jobs(); ++position)
    position_factors_.push_back(shop.learning.factor(position));
  for (int k = 0; k < machines_; ++k) {
    reference_[k].work_left = shop.total_times[k];
    const bool whole =
        std::ranges::all_of(shop.times[k], [](double time) { return time == std::floor(time); });
    if (whole && shop.learning.work_exponent > 0 && shop.total_times[k] < kLargestTable)
      work_factors_[k].assign(static_cast<std::size_t>(shop.total_times[k]) + 1, -1);
  }
}

inline double Timeline::work_factor(int machine, double work_left) {
  const double total = shop_.total_times[machine];
  if (shop_.learning.work_exponent == 0 || total == 0) return 1;
  const auto compute = [&] {
    return std::pow(std::max(work_left / total, 0.0), shop_.learning.work_exponent);
  };
  if (work_factors_[machine].empty()) return compute();
  double& known = work_factors_[machine][static_cast<int>(work_left)];
  if (known < 0) known = compute();
  return known;
}

inline void Timeline::append(Machine* machines, int position, int job) {
  const double by_position = position_factors_[position];
  const double threshold = shop_.learning.threshold;
  double arrival = 0;
  for (int k = 0; k < machines_; ++k) {
    Machine& machine = machines[k];
    if (arrival > machine.free_at && position > 0 && shop_.learning.forgetting_rate > 0) {
      machine.idle += arrival - machine.free_at;
      machine.memory = std::exp(-shop_.learning.forgetting_rate * machine.idle);
    }
    const double learning =
        by_position <= threshold
            ? threshold
            : std::max(by_position * work_factor(k, machine.work_left), threshold);
    const double normal = shop_.times[k][job];
    arrival = machine.free_at =
        std::max(arrival, machine.free_at) + normal * pace(learning, machine.memory);
    machine.work_left -= normal;
  }
  effort_ += machines_;
}

double Timeline::set_reference(std::span<const int> sequence, int unchanged) {
  const auto length = static_cast<int>(sequence.size());
  for (int position = unchanged; position < length; ++position) {
    std::copy_n(before(position), machines_, before(position + 1));
    append(before(position + 1), position, sequence[position]);
  }
  return before(length)[machines_ - 1].free_at;
}

double Timeline::makespan(std::span<const int> sequence, int unchanged, double limit) {
  const auto length = static_cast<int>(sequence.size());
  std::copy_n(before(unchanged), machines_, trial_.begin());
  const Machine& last = trial_.back();
  // All the work left is still to be done only if the sequence has every job.
  const double counted = length == shop_.jobs() ? 1 : 0;
  for (int position = unchanged; position < length; ++position) {
    append(trial_.data(), position, sequence[position]);
    const double fastest = pace(shop_.learning.threshold, last.memory);
    if (last.free_at + counted * last.work_left * fastest > limit) return kernels::kInfinity;
  }
  return last.free_at;
}

}  // namespace wright::flow_shop
