#include "host/models/sequencing/searches.hpp"
#include "host/models/sequencing/heuristics.hpp"
#include "host/models/sequencing/order_listing.hpp"
#include "host/problem/run.hpp"

namespace wright::sequencing {
namespace {

// The one place that chooses a search: the first that accepts every feature of the shop.
std::unique_ptr<Problem> read_problem(const Field& fields) {
  Shop shop = read_shop(fields);
  Outline outline = outline_of(shop, fields);
  for (const ShopSearch& search : {classical_search(), positional_search(), forgetting_search(),
                                   one_machine_search(), general_search()}) {
    const bool serves_model =
        search.only_for_model.empty() || search.only_for_model == fields["model"].text();
    if (serves_model && shop.fits(search.accepts))
      return search.make(std::move(shop), std::move(outline));
  }
  throw std::logic_error("no search accepts all the features of this shop");
}

ModelInfo info(std::string_view name, std::vector<std::string_view> fields,
               const Generator& (*generator)()) {
  // The fields that both models have. A new one goes at the end.
  fields.insert(fields.end(), {"release_date", "actual_time", "parameters", "job_parameters",
                               "machine_parameters"});
  return {.name = name,
          .fields = std::move(fields),
          .solution_members = {"sequence"},
          .takes_names = true,
          .generator = generator,
          .read = read_problem};
}

}  // namespace

ModelInfo single_machine_info() {
  return info(
      "single-machine",
      {"processing_time", "objective", "weight", "due_date", "experience", "threshold",
       "position_exponent", "work_curve", "work_exponent", "position_weight", "work_counted"},
      single_machine_generator);
}

ModelInfo flow_shop_info() {
  return info("flow-shop",
              {"processing_time", "experience", "threshold", "work_exponent", "position_exponent",
               "forgetting_rate", "objective", "weight", "due_date"},
              flow_shop_generator);
}

std::vector<std::string_view> ShopProblem::extra_rules() const {
  if (shop_.due_dates.empty()) return {"fcfs", "lpt"};
  return {"fcfs", "lpt", "least-slack", "critical-ratio"};
}

void ShopProblem::run_extra_rule(std::string_view name, Run& run) const {
  Compiled<kernels::Sequencing> compiled;
  fill(shop_, compiled.model, compiled.store);
  compiled.link();
  run.offer_unless_stopped(solution_of(rule_order(shop_, compiled.model, name, run)));
}

// The backward and one-machine trees have rules that drop ties and runners-up.
std::unique_ptr<Listing> ShopProblem::listing(Run& run) const try {
  const double cutoff = run.cutoff();
  return list_orders(shop_, make_forward_tree(shop_, run), Placing::kFromTheFront, cutoff);
} catch (const RunStopped&) {
  return nullptr;
}

double ShopProblem::cancellation() const {
  const auto& factors = shop_.objective.factors;
  const double heaviest = shop_.weights.empty() ? 1 : std::ranges::max(shop_.weights);
  return factors[kTotalTardiness] + factors[kWeightedTardiness] * heaviest + factors[kMaxLateness] +
         factors[kMaxTardiness];
}

}  // namespace wright::sequencing
