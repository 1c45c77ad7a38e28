// A wrong claim of an outlook prunes only where no other schedule hides it, so this checks the
// claims themselves: each must hold for any schedule below the cutoff, at every step of it.
#include <rapidcheck.h>

#include "host/models/flexible_flow_shop/flexible_flow_shop.hpp"
#include "kernels/models/flexible_flow_shop/partition.hpp"
#include "tests/support/random_instances.hpp"

namespace wright::test {
namespace {

using kernels::has_bit;
using kernels::flexible::Model;
using kernels::flexible::Outlook;
using kernels::flexible::State;

struct Step {
  int choice;
  Model::Move move;
  double released, start, end;
};

// Each operation is the quickest of a few drawn, so that schedules range from wild to decent.
std::vector<Step> any_schedule(const Model& model) {
  std::vector<Step> steps;
  const int draws = any_whole(1, 12);
  for (State state = model.root(); !model.complete(state);) {
    state.last_start = state.last_worker = 0;  // any order will do; it is sorted below
    std::vector<Step> options;
    for (int choice = 0; choice < model.choices(state); ++choice) {
      const Model::Move move = model.move_of(state, choice);
      if (State child; model.step(state, {}, choice, child))
        options.push_back(
            {choice, move, state.job_free[move.job], child.last_start, child.job_free[move.job]});
    }
    const auto draw = [&] { return options[any_whole(0, options.size() - 1)]; };
    Step step = draw();
    for (int i = 1; i < draws; ++i) step = std::ranges::min(step, draw(), {}, &Step::end);
    steps.push_back(step);
    model.step(State(state), {}, step.choice, state);
  }
  std::ranges::stable_sort(
      steps, {}, [](const Step& step) { return std::pair(step.start, step.move.worker); });
  return steps;
}

void assert_allows(Outlook& outlook, std::span<const Step> rest, int search_steps) {
  const auto& shop = outlook.shop();
  RC_ASSERT(outlook.survey());
  for (int stage = 0; stage < shop.model().stage_count; ++stage) {
    if (outlook.stage(stage).waiting == 0) continue;
    RC_ASSERT(measure_capacities(outlook, stage, search_steps));
    RC_ASSERT(may_partition(outlook, stage, search_steps));
  }
  std::map<int, int> work_by_machine;
  for (const auto& [choice, move, released, start, end] : rest) {
    const Outlook::Stage& stage = outlook.stage(move.stage);
    const Outlook::Machine& machine = outlook.machine(move.machine);
    RC_ASSERT(stage.released[move.job] <= shop.ticks(released));
    RC_ASSERT(shop.ticks(end) <= stage.latest_end[move.job]);
    RC_ASSERT(shop.time(stage.work[move.job]) <= end * (1 + 1e-12) - start);
    RC_ASSERT(has_bit(machine.reach, move.job));
    if (!work_by_machine.contains(move.machine)) {
      RC_ASSERT(machine.next_end[move.worker][move.job] <= shop.ticks(end));
      RC_ASSERT(may_open(outlook, move, search_steps));
    }
    RC_ASSERT((work_by_machine[move.machine] += stage.work[move.job]) <= machine.capacity);
  }
}

void assert_outlooks_hold(const Json& document) {
  const auto compiled =
      flexible_flow_shop::compile_search(flexible_flow_shop::read_shop(Field(document)));
  const Model& model = compiled.model;
  const kernels::flexible::TickShop shop(model);
  const std::vector<Step> steps = any_schedule(model);
  std::vector<State> states(steps.size() + 1, model.root());
  for (std::size_t i = 0; i < steps.size(); ++i)
    RC_ASSERT(model.step(states[i], {}, steps[i].choice, states[i + 1]));
  const double objective = model.objective(states.back());
  const double cutoff = objective + 1e-10 * (1 + objective);
  const auto search_steps = static_cast<int>(any_of({0, 3, 1000}));  // giving up must be safe
  for (std::size_t i = 0; i + 1 < steps.size(); ++i) {
    Outlook parent(shop, states[i], cutoff);
    assert_allows(parent, std::span(steps).subspan(i), search_steps);
    Outlook child(parent, states[i + 1], steps[i].move);
    assert_allows(child, std::span(steps).subspan(i + 1), search_steps);
    RC_ASSERT(child.bound() <= objective + 2e-11 * (1 + objective));
  }
}

}  // namespace

TEST(FlexibleOutlook, HoldsForEveryScheduleBelowTheCutoff) {
  for_random(600, random_wide_flexible_flow_shop, assert_outlooks_hold);
}

}  // namespace wright::test
