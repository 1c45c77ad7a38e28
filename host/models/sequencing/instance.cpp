#include <fmt/format.h>

#include "host/io/files.hpp"
#include "host/io/words.hpp"
#include "host/models/sequencing/sequencing.hpp"

namespace wright::sequencing {
namespace {

const std::vector<std::string_view> kCriterionNames = {
    "makespan",           "total-completion", "weighted-completion",
    "max-lateness",       "total-tardiness",  "max-tardiness",
    "weighted-tardiness", "tardy-jobs",       "weighted-tardy-jobs"};

Goal read_goal(const Field& field) {
  Goal goal;
  if (!field.is_object()) {
    goal.factors[field.one_of_or_first(kCriterionNames)] = 1;
    return goal;
  }
  field.allow_only(kCriterionNames);
  for (int criterion = 0; criterion < kCriteria; ++criterion)
    goal.factors[criterion] = field[kCriterionNames[criterion]].number_or(0, positive());
  if (std::ranges::max(goal.factors) == 0)
    field.refuse("a name, or an object of at least one name and its factor");
  return goal;
}

// A list that the objective does not use is still checked.
std::vector<double> read_per_job(const Field& field, int jobs, bool is_needed) {
  std::vector<double> values;
  if (is_needed || field.present()) values = field.numbers(exactly(jobs, "job"), {});
  return is_needed ? values : std::vector<double>();
}

bool is_identifier(std::string_view name) {
  const auto is_letter = [](char c) {
    return c == '_' || ((c | 0x20) >= 'a' && (c | 0x20) <= 'z');
  };
  return !name.empty() && is_letter(name[0]) &&
         std::ranges::all_of(name, [&](char c) { return is_letter(c) || is_digit(c); });
}

FormulaNames read_parameters(const Field& fields, Shop& shop) {
  using Leaf = Formula::Leaf;
  const Range any{.low = -kLargestInput};
  FormulaNames names = standard_names(shop.jobs());
  const auto read_each = [&](std::string_view group, const auto& term_for) {
    if (!fields[group].present()) return;
    for (const std::string& name : fields[group].member_names()) {
      if (!is_identifier(name) || is_function_name(name) || names.contains(name))
        throw InputError(
            fmt::format("{} has the name {}; it must be of letters, digits and _, and differ from "
                        "p, r, n, W, P, A, L, t, I, the functions and the other parameters",
                        group, quote(name)));
      names[name] = term_for(fields[group][name]);
    }
  };
  const auto listed = [&](Leaf leaf, Matrix& lists, const Length& length) {
    return [&lists, &any, leaf, length](const Field& field) {
      lists.push_back(field.numbers(length, any));
      return Formula::Term{.leaf = leaf, .index = static_cast<int>(lists.size()) - 1};
    };
  };
  read_each("parameters", [&](const Field& field) {
    return Formula::Term{.leaf = Leaf::kNumber, .number = field.number(any)};
  });
  read_each("job_parameters",
            listed(Leaf::kByJob, shop.job_parameters, exactly(shop.jobs(), "job")));
  read_each("machine_parameters",
            listed(Leaf::kByMachine, shop.machine_parameters, exactly(shop.machines(), "machine")));
  return names;
}

}  // namespace

std::optional<Criterion> Goal::only() const {
  const auto one = std::ranges::find(factors, 1);
  if (one == factors.end() || std::ranges::count(factors, 0) != kCriteria - 1) return std::nullopt;
  return static_cast<Criterion>(one - factors.begin());
}

std::string Goal::describe() const {
  if (only()) return std::string(kCriterionNames[*only()]);
  std::vector<std::string> terms;
  for (int criterion = 0; criterion < kCriteria; ++criterion)
    if (factors[criterion] > 0)
      terms.push_back(fmt::format("{} {}", factors[criterion], kCriterionNames[criterion]));
  return fmt::to_string(fmt::join(terms, " + "));
}

std::vector<std::string_view> with_its_fields(std::vector<std::string_view> own) {
  own.insert(own.end(),
             {"release_date", "actual_time", "parameters", "job_parameters", "machine_parameters"});
  return own;
}

Shop read_shop(const Field& fields, Matrix times) {
  Shop shop{};
  shop.times = std::move(times);
  for (const std::vector<double>& row : shop.times)
    shop.total_times.push_back(std::accumulate(row.begin(), row.end(), 0.0));
  shop.goal = read_goal(fields["objective"]);
  shop.weights = read_per_job(fields["weight"], shop.jobs(), shop.goal.has_weights());
  shop.due_dates = read_per_job(fields["due_date"], shop.jobs(), shop.goal.has_due_dates());
  shop.release_dates =
      read_per_job(fields["release_date"], shop.jobs(), fields["release_date"].present());
  if (std::ranges::count(shop.release_dates, 0) == shop.jobs()) shop.release_dates.clear();
  const FormulaNames names = read_parameters(fields, shop);
  const Field formula = fields["actual_time"];
  if (!formula.present()) return shop;
  for (const char* own : {"experience", "threshold", "position_exponent", "work_exponent",
                          "forgetting_rate", "work_curve", "position_weight", "work_counted"})
    if (fields[own].present())
      throw InputError(
          fmt::format("actual_time and {0} exclude each other; write the effect into the formula, "
                      "and remove the field with --set {0}=null",
                      own));
  const std::string text = formula.text();
  shop.formula = naming("actual_time", [&] { return parse_formula(text, names); });
  return shop;
}

void set_formula(Shop& shop, std::string_view text) {
  FormulaNames names = standard_names(shop.jobs());
  names["S"] = {.leaf = Formula::Leaf::kPast, .index = kernels::kShareLeft};
  shop.formula = parse_formula(text, names);
}

Outline outline_of(const Shop& shop) {
  Outline outline{.jobs = shop.jobs(),
                  .machines = shop.machines(),
                  .objective = shop.goal.describe(),
                  .due_dates = shop.due_dates,
                  .release_dates = shop.release_dates};
  if (shop.weights.empty())
    outline.idle_fields.emplace_back("weight", "the objective is " + outline.objective);
  if (shop.due_dates.empty())
    outline.idle_fields.emplace_back("due_date", "the objective is " + outline.objective);
  using Leaf = Formula::Leaf;
  for (const auto& [field, leaf] : {std::pair{"parameters", Leaf::kNumber},
                                    {"job_parameters", Leaf::kByJob},
                                    {"machine_parameters", Leaf::kByMachine}})
    if (std::ranges::count(shop.formula.terms, leaf, &Formula::Term::leaf) == 0)
      outline.idle_fields.emplace_back(field, "no actual_time uses it");
  return outline;
}

}  // namespace wright::sequencing
