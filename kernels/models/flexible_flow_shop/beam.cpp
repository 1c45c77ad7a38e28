#include "kernels/models/flexible_flow_shop/beam.hpp"

#include "kernels/models/flexible_flow_shop/outlook.hpp"

namespace wright::kernels::flexible {

Beam::Beam(const Model& model) : shop_(std::make_unique<TickShop>(model)) {}

Beam::~Beam() = default;

std::size_t Beam::widest_within(std::size_t bytes) {
  return std::max<std::size_t>(bytes / (2 * (sizeof(List) + sizeof(Candidate))), 1);
}

void Beam::start(std::size_t width, double load_weight) {
  width_ = width;
  load_weight_ = load_weight;
  lists_ = {{shop_->model().root(), {}}};
}

Beam::Outcome Beam::advance(double cutoff) {
  Outcome outcome = extend(next_list_, cutoff);
  if (++next_list_ == std::ssize(lists_)) promote_candidates();
  return outcome;
}

Beam::Outcome Beam::extend(int index, double cutoff) {
  const Model& model = shop_->model();
  const List& list = lists_[index];
  Outcome outcome{.bounded = 1};
  Outlook outlook(*shop_, list.state, cutoff);
  if (!outlook.survey()) return outcome;
  for (int choice = 0; choice < model.choices(list.state); ++choice) {
    const Model::Move move = model.move_of(list.state, choice);
    State child;
    if (move.machine < 0 ||
        !has_bit(outlook.machine(move.machine).openers[move.worker], move.job) ||
        !model.step(list.state, {}, choice, child))
      continue;
    ++outcome.bounded;
    if (!model.complete(child)) {
      if (Outlook of_child(outlook, child, move); of_child.survey())
        nominate({of_child.bound() + load_weight_ * of_child.sum_of_stage_ends(), index, choice});
    } else if (model.objective(child) < std::min(cutoff, outcome.objective)) {
      outcome.objective = model.objective(child);
      outcome.choices.assign(list.choices, list.choices + model.stage(list.state));
      outcome.choices.push_back(choice);
    }
  }
  return outcome;
}

void Beam::nominate(const Candidate& candidate) {
  candidates_.push_back(candidate);
  std::ranges::push_heap(candidates_);
  if (candidates_.size() <= width_) return;
  std::ranges::pop_heap(candidates_);
  candidates_.pop_back();
}

void Beam::promote_candidates() {
  const Model& model = shop_->model();
  std::vector<List> longer;
  longer.reserve(candidates_.size());
  for (const Candidate& candidate : candidates_) {
    const State& parent = lists_[candidate.list].state;
    List& list = longer.emplace_back(lists_[candidate.list]);
    model.step(parent, {}, candidate.choice, list.state);
    list.choices[model.stage(parent)] = static_cast<std::uint16_t>(candidate.choice);
  }
  lists_ = std::move(longer);
  next_list_ = 0;
  candidates_.clear();
}

}  // namespace wright::kernels::flexible
