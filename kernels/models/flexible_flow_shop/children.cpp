#include "kernels/models/flexible_flow_shop/children.hpp"

#include "kernels/models/flexible_flow_shop/partition.hpp"

namespace wright::kernels::flexible {
namespace {

// These keep one expansion short enough for limits to act at once.
constexpr int kStepsPerExpansion = 4'000'000;
constexpr int kStepsPerCapacity = 300;
constexpr int kStepsPerOpening = 200;

bool has_capacity(Outlook& outlook) {
  if (!outlook.survey()) return false;
  for (int stage = 0; stage < outlook.shop().model().stage_count; ++stage)
    if (outlook.stage(stage).waiting != 0 && !measure_capacities(outlook, stage, kStepsPerCapacity))
      return false;
  return true;
}

// The tests go from the cheapest to the dearest.
double bound_of(Outlook& outlook, int steps) {
  if (!has_capacity(outlook)) return kInfinity;
  for (int stage = 0; stage < outlook.shop().model().stage_count; ++stage)
    if (outlook.stage(stage).waiting != 0 && !may_partition(outlook, stage, steps))
      return kInfinity;
  return outlook.bound();
}

ChildCount expand(const TickShop& shop, const SearchNode& parent, double cutoff, SearchNode* out) {
  const Model& model = shop.model();
  const int choices = model.choices(parent.state);
  const int steps = kStepsPerExpansion / (choices * model.stage_count);
  ChildCount counts;
  Outlook outlook(shop, parent.state, cutoff);
  if (!has_capacity(outlook)) return counts;
  for (int choice = 0; choice < choices; ++choice) {
    const Model::Move move = model.move_of(parent.state, choice);
    if (move.machine < 0 ||
        Model::is_passed(parent.state, Model::start_of(parent.state, move), move.worker))
      continue;
    ++counts.bounded;
    if (!may_open(outlook, move, kStepsPerOpening)) continue;
    SearchNode& child = out[counts.kept];
    model.step(parent.state, {}, choice, child.state);
    Outlook of_child(outlook, child.state, move);
    const double bound = model.complete(child.state)
                             ? model.objective(child.state)
                             : std::max(bound_of(of_child, steps), parent.header.bound);
    child.header = {bound, stage_of(model, child.state), {.choice = choice}};
    if (bound < cutoff) ++counts.kept;
  }
  return counts;
}

}  // namespace

std::function<ChildCount(const SearchNode&, double, SearchNode*)> make_expander(
    const Model& model) {
  return [shop = TickShop(model)](const SearchNode& parent, double cutoff, SearchNode* out) {
    return expand(shop, parent, cutoff, out);
  };
}

}  // namespace wright::kernels::flexible
