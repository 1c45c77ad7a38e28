#include "host/models/sequencing/compile.hpp"

#include "host/models/sequencing/analysis.hpp"
#include "host/problem/tolerance.hpp"

namespace wright::sequencing {
namespace {

bool is_whole(double value) { return value == std::floor(value); }
bool are_whole(std::span<const double> values) { return std::ranges::all_of(values, is_whole); }

// Turns the formula into a kernel's program. A term that can be computed in advance becomes a table
// and one instruction. In `p * r^-0.3 + 0.1 * t`, the table holds `p * r^-0.3`.
class Assembler {
  using Instruction = kernels::Timing::Instruction;

 public:
  explicit Assembler(const Shop& shop)
      : shop_(shop), terms_(shop.formula.terms), masks_(dependencies(shop.formula)) {
    const double most_work = std::ranges::max(shop.total_times);
    if (most_work * shop.machines() < kMostWorkEntries &&
        std::ranges::all_of(shop.times, are_whole))
      work_entries_ = static_cast<int>(most_work) + 1;
    for (const Formula::Term& term : terms_) {
      const int left = term.left < 0 ? 0 : depths_[term.left];
      const int right = term.right == term.left ? 0 : depths_[term.right];
      depths_.push_back(left == right ? left + 1 : std::max(left, right));
    }
    const int top = static_cast<int>(terms_.size()) - 1;
    if (shop.has_own_formula) emit(top);
    careful_program_ = std::exchange(program_, {});
    work_left_ = kMostWork;
    emit(top);
  }

  kernels::Timing add_to(TableStore& store) const {
    return {store.add(program_),
            store.add(careful_program_),
            store.add(values_),
            store.add(shop_.log_errors),
            static_cast<int>(program_.size()),
            static_cast<int>(careful_program_.size()),
            pasts_};
  }

 private:
  static constexpr double kMostWorkEntries = 1 << 18;
  // In all tables together. Past this, only a single name gets a table.
  static constexpr double kMostEntries = 1 << 22;

  // Terms computed for all tables together, which keeps the start-up to a fraction of a second.
  static constexpr double kMostWork = 4e6;

  void emit(int index) {
    const Formula::Term& term = terms_[index];
    const unsigned mask = masks_[index];
    const int machines = (mask & kOnMachine) != 0 ? shop_.machines() : 1;
    const int jobs = (mask & kOnJob) != 0 ? shop_.jobs() : 1;
    const int positions = (mask & kOnPosition) != 0 ? shop_.jobs() : 1;
    const auto affords = [&](double entries) {
      const double work = entries * Walker<kernels::Inexact>(shop_, index).size();
      if (static_cast<double>(values_.size()) + entries >= kMostEntries || work > work_left_)
        return false;
      work_left_ -= work;
      return true;
    };
    if ((mask & kOnPast) == 0 && (term.is_leaf() || affords(1.0 * machines * jobs * positions)))
      return tabulate(index, kernels::Op::kTable, machines, jobs, positions);
    if (term.is_leaf()) {
      pasts_ |= mask;
      program_.push_back({kernels::Op::kPast, false, false, term.variable, 0, 0, 0});
      return;
    }
    if ((mask & ~kOnMachine) == 1U << kernels::kWork && work_entries_ > 0 &&
        affords(1.0 * machines * work_entries_)) {
      pasts_ |= 1U << kernels::kWork;
      return tabulate(index, kernels::Op::kWorkTable, machines, 1, work_entries_);
    }
    const bool is_swapped = depths_[term.right] > depths_[term.left];
    emit(is_swapped ? term.right : term.left);
    if (term.right != term.left) emit(is_swapped ? term.left : term.right);
    const bool has_kink =
        shop_.has_own_formula && !std::isnan(kernels::kink_of(kernel_op(term.op), 0));
    program_.push_back({kernel_op(term.op), is_swapped, has_kink, 0, 0, 0, 0});
  }

  void tabulate(int index, kernels::Op op, int machines, int jobs, int rows) {
    const Formula::Term& term = terms_[index];
    const bool is_name = term.op == Formula::Op::kVariable;
    if (const auto known = names_.find({term.variable, term.index});
        is_name && known != names_.end())
      return program_.push_back(known->second);
    program_.push_back({op, false, false, static_cast<int>(values_.size()),
                        machines > 1 ? jobs * rows : 0, jobs > 1 ? rows : 0, rows > 1 ? 1 : 0});
    if (is_name) names_[{term.variable, term.index}] = program_.back();
    Walker<kernels::Inexact> walk(shop_, index);
    for (int k = 0; k < machines; ++k)
      for (int job = 0; job < jobs; ++job)
        for (int row = 0; row < rows; ++row)
          values_.push_back(walk({k, job, row, {kernels::inexact_number(row)}}).value);
  }

  const Shop& shop_;
  const std::vector<Formula::Term>& terms_;
  std::vector<unsigned> masks_;
  std::vector<int> depths_;  // of the stack that each term needs
  int work_entries_ = 0;     // 0 unless the work is whole and small
  std::map<std::pair<int, int>, Instruction> names_;
  double work_left_ = 0;  // while it is 0, only single names get tables
  std::vector<Instruction> program_, careful_program_;
  std::vector<double> values_;
  unsigned pasts_ = 0;
};

}  // namespace

kernels::JobCharges charges_of(const Shop& shop, int job) {
  const auto charge = [&](Criterion plain, Criterion weighted) {
    return shop.objective.factors[plain] + shop.objective.factors[weighted] * shop.weight(job);
  };
  return {shop.release(job),
          shop.due_date(job),
          with_tolerance(shop.due_date(job)),
          charge(kTotalCompletion, kWeightedCompletion),
          charge(kTotalTardiness, kWeightedTardiness),
          charge(kTardyJobs, kWeightedTardyJobs)};
}

kernels::ShopCharges shop_charges(const Shop& shop) {
  return {shop.objective.factors[kMakespan], shop.objective.factors[kMaxLateness],
          shop.objective.factors[kMaxTardiness]};
}

bool remembers(const Shop& shop) {
  return shop.features.has(kTimeByCountedWork) || shop.features.has(kTimeByIdling);
}

bool has_whole_objective(const Shop& shop) {
  if (!are_whole(shop.objective.factors) || !are_whole(shop.weights)) return false;
  constexpr Features kCounts = {kTardyJobs, kWeightedTardyJobs, kObjectiveFactors};
  constexpr Features kLayouts = {kSeveralMachines, kReleaseDates};
  if (shop.fits(kCounts + kLayouts + kFormulas)) return true;
  if (!shop.fits(kObjectives + kLayouts + Features{kTimeByPosition})) return false;
  for (int position = 0; position < shop.jobs(); ++position)
    if (!is_whole(shop.pace_at(position))) return false;
  return std::ranges::all_of(shop.times, are_whole) && are_whole(shop.release_dates) &&
         are_whole(shop.due_dates);
}

void fill(const Shop& shop, kernels::Sequencing& model, TableStore& store) {
  const int jobs = model.jobs = shop.jobs();
  model.machines = shop.machines();
  model.timing = Assembler(shop).add_to(store);
  model.charges = store.tabulate(jobs, [&](int job) { return charges_of(shop, job); });
  model.normal_times =
      store.tabulate(shop.machines() * jobs, [&](int i) { return shop.times[i / jobs][i % jobs]; });
  model.work_weights =
      store.tabulate(jobs, [&](int position) { return shop.work_weight(position); });
  model.counts_normal_work = shop.counts_normal_work;
  model.shop = shop_charges(shop);
  model.least_lateness = shop.due_dates.empty() ? 0 : -std::ranges::min(shop.due_dates);
}

std::vector<double> sums_by_byte(const std::vector<double>& values) {
  std::vector<double> sums((values.size() + 7) / 8 * 256);
  for (std::size_t job = 0; job < values.size(); ++job) {
    double* byte = &sums[job / 8 * 256];
    const int own = 1 << job % 8;
    for (int others = 0; others < own; ++others) byte[own | others] = byte[others] + values[job];
  }
  return sums;
}

}  // namespace wright::sequencing
