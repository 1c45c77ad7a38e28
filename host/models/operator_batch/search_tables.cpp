// Tables for every assignment would not fit, so they are built depth-first, best bound first, and
// only where the bound leaves hope. The tree itself is the same however far this gets: an
// assignment without tables of its own uses those that hold for any operators.
#include <algorithm>

#include "host/models/operator_batch/path_tables.hpp"
#include "host/problem/threads.hpp"

namespace wright::operator_batch {
namespace {

constexpr std::size_t kMostAssignments = 1'000'000;
constexpr std::size_t kMostTableBytes = std::size_t{256} << 20;

std::vector<std::uint32_t> find_twins(const Shop& shop) {
  std::vector<std::uint32_t> twins(shop.operators());
  for (int a = 0; a < shop.operators(); ++a) {
    for (int b = 0; b < a; ++b) {
      const auto alike = [&](const std::vector<double>& row) { return row[a] == row[b]; };
      if (alike(shop.exponents) && std::ranges::all_of(shop.setup_times, alike) &&
          std::ranges::all_of(shop.unit_times, alike))
        twins[a] |= 1U << b;
    }
  }
  return twins;
}

template <bool kRemembers>
class AssignmentSurvey {
  using Model = kernels::OperatorBatchSearch<kRemembers>;
  using State = Model::State;

 public:
  AssignmentSurvey(const Shop& shop, const Model& model, Run& run)
      : shop_(shop),
        model_(model),
        run_(run),
        table_budget_(
            run.options().memory_limit == 0
                ? kMostTableBytes
                : std::min<std::size_t>(kMostTableBytes, run.options().memory_limit / 8)) {
    PathTables<kRemembers> any_operators(model, model.root(), run);
    assignments.push_back({any_operators.bound(kernels::kInfinity), 0, 0});
    any_operators.append_to(outlooks);
    outlook_size_ = outlooks.size();
    survey(0, model.root());
  }

  std::vector<kernels::Assignment> assignments;
  std::vector<kernels::PathOutlook> outlooks;

 private:
  struct Candidate {
    int choice;
    State state;
    double bound = kernels::kInfinity;
    std::unique_ptr<PathTables<kRemembers>> tables = {};  // of a full assignment with hope
  };

  std::vector<Candidate> bound_children(const State& parent) const {
    std::vector<Candidate> children;
    for (int choice = 0; choice < model_.choices(parent); ++choice)
      if (State child; model_.step(parent, {}, choice, child)) children.push_back({choice, child});
    const double cutoff = run_.cutoff();
    for_each_index(
        model_.steps < 64 ? 1 : run_.threads(), children.size(),
        [&](std::size_t i, int /*worker*/) {
          auto tables = std::make_unique<PathTables<kRemembers>>(model_, children[i].state, run_);
          children[i].bound = tables->bound(cutoff);
          if (children[i].bound < cutoff && children[i].state.assigned == model_.machines)
            children[i].tables = std::move(tables);
        });
    std::ranges::stable_sort(children, {}, &Candidate::bound);
    return children;
  }

  void survey(int index, const State& state) {
    if (assignments[index].bound >= run_.cutoff() || assignments.size() >= kMostAssignments ||
        run_.stopped())
      return;
    const std::vector<Candidate> children = bound_children(state);
    const int first_child = assignments[index].first_child = static_cast<int>(assignments.size());
    assignments.resize(assignments.size() + model_.choices(state));
    double least = kernels::kInfinity;
    for (const Candidate& child : children) {
      const int entry = first_child + child.choice;
      assignments[entry].bound = child.bound;
      path_.push_back(child.choice);
      if (child.state.assigned < model_.machines)
        survey(entry, child.state);
      else if (child.bound < run_.cutoff())
        keep(entry, *child.tables);
      path_.pop_back();
      least = std::min(least, assignments[entry].bound);
    }
    assignments[index].bound = std::max(assignments[index].bound, least);
  }

  void keep(int entry, const PathTables<kRemembers>& tables) {
    if (Path path = tables.dive(); !path.empty()) {
      path.insert(path.begin(), path_.begin(), path_.end());
      run_.offer(decode(shop_, path));
    }
    if ((outlooks.size() + outlook_size_) * sizeof(kernels::PathOutlook) > table_budget_) return;
    assignments[entry].outlook = static_cast<int>(outlooks.size() / outlook_size_);
    tables.append_to(outlooks);
  }

  const Shop& shop_;
  const Model& model_;
  Run& run_;
  std::size_t table_budget_;
  std::size_t outlook_size_;
  Path path_;
};

}  // namespace

template <bool kRemembers>
Compiled<kernels::OperatorBatchSearch<kRemembers>> compile_search(const Shop& shop,
                                                                  int fixed_batches, Run& run) {
  Compiled<kernels::OperatorBatchSearch<kRemembers>> compiled;
  auto& [model, store] = compiled;
  fill_tables(shop, model, store);
  model.fixed_batches = fixed_batches;
  model.twins = store.add(run.holds_target() ? std::vector<std::uint32_t>(shop.operators())
                                             : find_twins(shop));
  model.assignments =
      store.add(std::vector<kernels::Assignment>(1));  // lets the survey step through the tree
  compiled.link();
  const AssignmentSurvey<kRemembers> survey(shop, model, run);
  model.assignments = store.add(survey.assignments);
  model.outlooks = store.add(survey.outlooks);
  compiled.link();
  return compiled;
}

template Compiled<kernels::OperatorBatchSearch<false>> compile_search(const Shop&, int, Run&);
template Compiled<kernels::OperatorBatchSearch<true>> compile_search(const Shop&, int, Run&);

}  // namespace wright::operator_batch
