// One machine, distinct jobs, the five objectives with searches of their own:
// docs/models/single-machine.md.
#pragma once

#include "host/models/sequences.hpp"
#include "kernels/models/single_machine/single_machine_search.hpp"

namespace wright::single_machine {

enum class Objective : std::uint8_t {
  kMakespan,
  kTotalCompletion,
  kWeightedCompletion,
  kMaxLateness,
  kTotalTardiness
};

struct Shop {
  std::vector<double> times;      // p
  std::vector<double> weights;    // all 1 unless the objective has weights
  std::vector<double> due_dates;  // all 0 unless the objective has due dates
  Objective objective;
  PositionLearning learning;
  bool share_curve;                      // `remaining-share`, not `power`
  double work_exponent;                  // α1
  std::vector<double> position_weights;  // β
  bool counts_actual_work;
  double total_time;  // P

  int jobs() const { return static_cast<int>(times.size()); }
  bool has_due_dates() const { return objective >= Objective::kMaxLateness; }
};

ModelInfo info();
const Generator& generator();
// Only the times and the learning.
Shop read_shop(const Field&);
// The built-in learning, for sequencing::set_formula.
std::string learning_formula(const Shop&);

// The completion time at each position, straight from the definition.
std::vector<double> completions(const Shop&, const Sequence&);
// Of jobs in this order that end at these times.
double objective_of(const Shop&, const Sequence&, const std::vector<double>& ends);
Evaluation evaluate(const Shop&, const Solution&);

// "spt", "wspt" or "edd"
Sequence rule_order(const Shop&, std::string_view rule);
// The rule that fits the objective, whether or not it is optimal here.
std::string_view natural_rule(const Shop&);
std::optional<std::string_view> proving_rule(const Shop&);
bool has_one_pace(const Shop&);
// For total tardiness at one pace. Nothing if the run is stopped first, or the memory is used up.
std::optional<Sequence> decompose(const Shop&, const Run&);
double pairing_bound(const Shop&);
std::unique_ptr<Improver> make_local_search(const Shop&, std::uint64_t seed);

Compiled<kernels::SingleMachine> compile(const Shop&);
Compiled<kernels::SingleMachineSearch> compile_search(const Shop&);

}  // namespace wright::single_machine
