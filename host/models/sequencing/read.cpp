// Reads `single-machine` and `flow-shop` instances into a Shop.
#include <fmt/format.h>

#include "host/io/files.hpp"
#include "host/io/words.hpp"
#include "host/models/sequencing/analysis.hpp"
#include "host/problem/exact_sum.hpp"
#include "host/problem/tolerance.hpp"

namespace wright::sequencing {
namespace {

constexpr double kLargestExponent = 100;

const std::vector<std::string_view> kCriterionNames = {
    "makespan",           "total-completion", "weighted-completion",
    "max-lateness",       "total-tardiness",  "max-tardiness",
    "weighted-tardiness", "tardy-jobs",       "weighted-tardy-jobs"};

Objective read_objective(const Field& field) {
  Objective objective;
  if (!field.is_object()) {
    objective.factors[field.one_of_or_first(kCriterionNames)] = 1;
    return objective;
  }
  field.allow_only(kCriterionNames);
  for (int criterion = 0; criterion < kCriteria; ++criterion)
    objective.factors[criterion] = field[kCriterionNames[criterion]].number_or(0, positive());
  if (std::ranges::max(objective.factors) == 0)
    field.refuse("a name, or an object of at least one name and its factor");
  return objective;
}

// A list that is not needed is checked and then dropped.
std::vector<double> read_per_job(const Field& field, int jobs, bool is_needed) {
  std::vector<double> values;
  if (is_needed || field.present()) values = field.numbers(exactly(jobs, "job"), {});
  return is_needed ? values : std::vector<double>();
}

// A due date before time 0 is that of a job that is already late. A null is no due date.
std::vector<double> read_due_dates(const Field& field, int jobs, bool is_needed) {
  if (!is_needed && !field.present()) return {};
  std::vector<double> dates = field.numbers(
      exactly(jobs, "job"), {.low = -kLargestInput, .note = "or null for none"}, kNoDueDate);
  if (std::ranges::min(dates) < kNoDueDate) return dates;
  if (is_needed) field.refuse("a list in which at least one job has a due date");
  return {};
}

bool is_identifier(std::string_view name) {
  const auto is_letter = [](char c) {
    return c == '_' || ((c | 0x20) >= 'a' && (c | 0x20) <= 'z');
  };
  return !name.empty() && is_letter(name[0]) &&
         std::ranges::all_of(name, [&](char c) { return is_letter(c) || is_digit(c); });
}

Formula::Term variable(int which, int index = 0) {
  return {.op = Formula::Op::kVariable, .variable = which, .index = index};
}

FormulaNames standard_names(int jobs) {
  return {{"p", variable(kNormalTime)},          {"r", variable(kPosition)},
          {"n", {.number = 1.0 * jobs}},         {"P", variable(kTotalTime)},
          {"W", variable(kernels::kWork)},       {"L", variable(kernels::kLogWork)},
          {"A", variable(kernels::kActualWork)}, {"t", variable(kernels::kStart)},
          {"I", variable(kernels::kIdle)}};
}

FormulaNames read_parameters(const Field& fields, Shop& shop) {
  const Range any{.low = -kLargestInput};
  FormulaNames names = standard_names(shop.jobs());
  const auto read_each = [&](std::string_view group, const auto& term_for) {
    if (!fields[group].present()) return;
    for (const std::string& name : fields[group].member_names()) {
      if (!is_identifier(name) || is_function_name(name) || names.contains(name))
        throw InputError(fmt::format(
            "{} has the name {}; it must consist of letters, digits and _. It must also differ "
            "from the functions, the other parameters, and p, r, n, W, P, A, L, t and I",
            group, quote(name)));
      names[name] = term_for(fields[group][name]);
    }
  };
  const auto listed = [&](Variable kind, Matrix& lists, const Length& length) {
    return [&lists, &any, kind, length](const Field& field) {
      lists.push_back(field.numbers(length, any));
      return variable(kind, static_cast<int>(lists.size()) - 1);
    };
  };
  read_each("parameters",
            [&](const Field& field) { return Formula::Term{.number = field.number(any)}; });
  read_each("job_parameters",
            listed(kJobParameter, shop.job_parameters, exactly(shop.jobs(), "job")));
  read_each("machine_parameters", listed(kMachineParameter, shop.machine_parameters,
                                         exactly(shop.machines(), "machine")));
  return names;
}

bool is_single_machine(const Field& fields) { return fields["model"].text() == "single-machine"; }

// The curve must be convex, which rules out exponents between 0 and 1 on the share left.
double read_work_exponent(const Field& field, bool by_share_left) {
  if (!by_share_left)
    return field.number_or(0,
                           {.low = -kLargestExponent, .high = 0, .note = "as work_curve is power"});
  const double exponent =
      field.number_or(0, {.high = kLargestExponent, .note = "0, or at least 1"});
  if (exponent > 0 && exponent < 1) field.refuse("0 (off), or from 1 to 100");
  return exponent;
}

std::vector<double> read_work_weights(const Field& field, int jobs) {
  if (!field.present()) return {};
  const Length positions = exactly(jobs, "position");
  std::vector<double> weights = field.numbers(positions, {});
  if (const auto fall = std::ranges::is_sorted_until(weights); fall != weights.end())
    field.items(positions)[fall - weights.begin()].refuse("no less than the one before");
  if (weights.front() == 1 && weights.back() == 1) weights.clear();
  return weights;
}

// A field that the model lacks has been refused already, so it reads as its default here.
void read_learning(const Field& fields, Shop& shop) {
  Learning& learning = shop.learning;
  learning.experience = fields["experience"].number_or(0, {.high = 1, .excludes_high = true});
  learning.threshold = fields["threshold"].number_or(0, {.high = 1});
  learning.position_exponent = fields["position_exponent"].number_or(
      0, {.low = -kLargestExponent, .high = 0, .note = "an 80% curve is -0.322"});
  learning.by_share_left = !is_single_machine(fields) ||
                           fields["work_curve"].one_of_or_first({"power", "remaining-share"}) == 1;
  learning.work_exponent = read_work_exponent(fields["work_exponent"], learning.by_share_left);
  learning.forgetting_rate = fields["forgetting_rate"].number_or(0, {});
  shop.counts_normal_work = fields["work_counted"].one_of_or_first({"normal", "actual"}) == 0;
  shop.work_weights = read_work_weights(fields["position_weight"], shop.jobs());
}

// The built-in learning as a formula. S is the share of the machine's normal time that is left.
std::string learning_formula(const Shop& shop) {
  const Learning& learning = shop.learning;
  std::string pace = fmt::format("{}", 1 - learning.experience);
  if (learning.position_exponent != 0) pace += fmt::format(" * r^{}", learning.position_exponent);
  const bool is_plain_work = shop.counts_normal_work && shop.work_weights.empty();
  if (learning.work_exponent != 0 && (is_plain_work || shop.total_times[0] > 0)) {
    const char* share_left = is_plain_work ? "S" : "(max(P - A, 0) / P)";
    const char* work_done = is_plain_work ? "(1 + W)" : "(1 + A)";
    pace += fmt::format(" * {}^{}", learning.by_share_left ? share_left : work_done,
                        learning.work_exponent);
  }
  if (learning.always_at_threshold())
    pace = fmt::format("{}", learning.threshold);
  else if (pace != "1")
    pace = fmt::format("max({}, {})", pace, learning.threshold);
  // One machine without release dates never idles. Only the makespan drops the term for that:
  // checkpoints under other objectives hold paths in the tree that the term leads to.
  const bool drops_forgetting =
      shop.machines() == 1 && shop.release_dates.empty() && shop.objective.only() == kMakespan;
  if (learning.forgetting_rate == 0 || pace == "1" || drops_forgetting) return "p * " + pace;
  return fmt::format("p * ({0} + (1 - {0}) * (1 - exp(-{1} * I)))", pace, learning.forgetting_rate);
}

// Writes R out as max(P S - p, 0). Unlike P - W - p, that loses no digits of a small rest.
Formula without_work_left(const Formula& formula) {
  const Formula work_left =
      parse_formula("max(P * S - p, 0)", {{"P", variable(kTotalTime)},
                                          {"S", variable(kernels::kShareLeft)},
                                          {"p", variable(kNormalTime)}});
  Formula result;
  std::vector<int> places;
  for (Formula::Term term : formula.terms) {
    if (term.variable == kWorkLeft) {
      const auto offset = static_cast<int>(result.terms.size());
      for (Formula::Term part : work_left.terms) {
        if (!part.is_leaf())
          part = {.op = part.op, .left = part.left + offset, .right = part.right + offset};
        result.terms.push_back(part);
      }
    } else {
      if (!term.is_leaf())
        term = {.op = term.op, .left = places[term.left], .right = places[term.right]};
      result.terms.push_back(term);
    }
    places.push_back(static_cast<int>(result.terms.size()) - 1);
  }
  return result;
}

// Each logarithm is off by its own rounding, and by that of its time.
double log_error_on(const Shop& shop, int machine) {
  double size = 0;
  for (int job = 0; job < shop.jobs(); ++job) {
    if (shop.times[machine][job] == 0)
      throw InputError(fmt::format(
          "actual_time uses L, the sum of ln p, but job {} has the time 0 on machine {}; with L, "
          "every processing_time must be above 0",
          job + 1, machine + 1));
    size += 1 + std::abs(std::log(shop.times[machine][job]));
  }
  return 4 * kernels::kNumberError * size;
}

void read_timing(const Field& fields, Shop& shop) {
  FormulaNames names = read_parameters(fields, shop);
  shop.log_errors.resize(shop.machines());
  if (!fields["actual_time"].present()) {
    names = standard_names(shop.jobs());
    names["S"] = variable(kernels::kShareLeft);
    shop.formula = parse_formula(learning_formula(shop), names);
    return;
  }
  for (const char* own : {"experience", "threshold", "position_exponent", "work_exponent",
                          "forgetting_rate", "work_curve", "position_weight", "work_counted"})
    if (fields[own].present())
      throw InputError(
          fmt::format("actual_time and {0} exclude each other; write the effect into the formula, "
                      "and remove the field with --set {0}=null",
                      own));
  const std::string text = fields["actual_time"].text();
  names.emplace("R", variable(kWorkLeft));  // unless the user has a parameter of that name
  shop.formula =
      without_work_left(naming("actual_time", [&] { return parse_formula(text, names); }));
  shop.has_own_formula = true;
  for (int k = 0; k < shop.machines(); ++k) {
    ExactSum total;
    for (const double time : shop.times[k]) shop.total_times[k] = total.add(time);
    if (shop.uses(kernels::kLogWork)) shop.log_errors[k] = log_error_on(shop, k);
  }
  shop.counts_normal_work = false;
  shop.learning.paces = falling_paces(shop);
}

Features features_of(const Shop& shop) {
  // Every member is named here, so a new one does not compile until it has been thought about.
  const auto& [times, total_times, objective, release_dates, due_dates, weights, formula,
               has_own_formula, log_errors, job_parameters, machine_parameters, work_weights,
               counts_normal_work, learning, unset] = shop;
  Features features;
  for (int criterion = 0; criterion < kCriteria; ++criterion)
    features.add_if(objective.factors[criterion] > 0, static_cast<Criterion>(criterion));
  features.add_if(!objective.only(), kObjectiveFactors);
  features.add_if(times.size() > 1, kSeveralMachines);
  features.add_if(!release_dates.empty(), kReleaseDates);

  using namespace kernels;
  const unsigned used = dependencies(formula).back();
  const bool is_any_formula = has_own_formula && learning.paces.empty();
  features.add_if(is_any_formula, kAnyFormula);
  features.add_if(
      is_any_formula ? (used & kOnPosition) != 0 : shop.pace_at(0) != shop.pace_at(shop.jobs() - 1),
      kTimeByPosition);
  features.add_if(has_bit(used, kWork) || has_bit(used, kShareLeft) || has_bit(used, kLogWork),
                  kTimeByWork);
  features.add_if(has_bit(used, kStart), kTimeByStart);
  features.add_if(has_bit(used, kActualWork), kTimeByCountedWork);
  features.add_if(has_bit(used, kIdle), kTimeByIdling);
  return features;
}

}  // namespace

std::optional<Criterion> Objective::only() const {
  const auto one = std::ranges::find(factors, 1);
  if (one == factors.end() || std::ranges::count(factors, 0) != kCriteria - 1) return std::nullopt;
  return static_cast<Criterion>(one - factors.begin());
}

std::string Objective::describe() const {
  if (only()) return std::string(kCriterionNames[*only()]);
  std::vector<std::string> terms;
  for (int criterion = 0; criterion < kCriteria; ++criterion)
    if (factors[criterion] > 0)
      terms.push_back(fmt::format("{} {}", factors[criterion], kCriterionNames[criterion]));
  return fmt::to_string(fmt::join(terms, " + "));
}

Shop read_shop(const Field& fields) {
  Shop shop{};
  const Field times = fields["processing_time"];
  if (is_single_machine(fields))
    shop.times.push_back(times.numbers({1, 1'000'000, "job"}, {}));
  else
    shop.times = times.matrix({1, 100, "machine"}, {1, 2000, "job"}, {});
  for (const std::vector<double>& row : shop.times)
    shop.total_times.push_back(std::accumulate(row.begin(), row.end(), 0.0));
  read_learning(fields, shop);
  shop.objective = read_objective(fields["objective"]);
  shop.weights = read_per_job(fields["weight"], shop.jobs(), shop.objective.has_weights());
  if (shop.objective.has_due_dates())
    shop.due_dates = read_due_dates(fields["due_date"], shop.jobs(), true);
  shop.release_dates =
      read_per_job(fields["release_date"], shop.jobs(), fields["release_date"].present());
  if (std::ranges::count(shop.release_dates, 0) == shop.jobs()) shop.release_dates.clear();
  read_timing(fields, shop);
  shop.features = features_of(shop);
  return shop;
}

Objective objective_named(const std::string& name) {
  const auto known = std::ranges::find(kCriterionNames, name);
  if (known == kCriterionNames.end())
    throw InputError(fmt::format("an objective is {}{}; it must be one of {}", quote(name),
                                 did_you_mean(name, kCriterionNames),
                                 fmt::join(kCriterionNames, ", ")));
  Objective objective;
  objective.factors[known - kCriterionNames.begin()] = 1;
  return objective;
}

Shop with_objective(Shop shop, const Outline& outline, const Objective& objective) {
  const auto if_needed = [&](bool is_needed, const std::vector<double>& values, const char* field) {
    if (is_needed && values.empty())
      throw InputError(fmt::format("{} is missing; the objective {} needs one for each job", field,
                                   objective.describe()));
    return is_needed ? values : std::vector<double>();
  };
  shop.objective = objective;
  shop.weights = if_needed(objective.has_weights(), outline.weights, "weight");
  shop.due_dates = if_needed(objective.has_due_dates(), outline.due_dates, "due_date");
  shop.features = features_of(shop);
  return shop;
}

Outline outline_of(const Shop& shop, const Field& fields) {
  Outline outline{
      .jobs = shop.jobs(),
      .machines = shop.machines(),
      .objective = shop.objective.describe(),
      .due_dates = read_due_dates(fields["due_date"], shop.jobs(), false),
      .release_dates = shop.release_dates,
      .weights = read_per_job(fields["weight"], shop.jobs(), fields["weight"].present())};
  const auto idle_if = [&](bool is_idle, std::initializer_list<std::string_view> names,
                           const std::string& reason) {
    for (const std::string_view name : names)
      if (is_idle) outline.idle_fields.emplace_back(name, reason);
    return is_idle;
  };
  idle_if(shop.weights.empty(), {"weight"}, "the objective is " + outline.objective);
  idle_if(shop.due_dates.empty(), {"due_date"}, "the objective is " + outline.objective);

  const auto lacks = [&](auto value, auto member) {
    return !fields["actual_time"].present() ||
           std::ranges::count(shop.formula.terms, value, member) == 0;
  };
  const std::string unused = "no actual_time uses it";
  idle_if(lacks(Formula::Op::kNumber, &Formula::Term::op), {"parameters"}, unused);
  idle_if(lacks(kJobParameter, &Formula::Term::variable), {"job_parameters"}, unused);
  idle_if(lacks(kMachineParameter, &Formula::Term::variable), {"machine_parameters"}, unused);

  const Learning& learning = shop.learning;
  const bool ignores_work = learning.work_exponent == 0;
  if (!idle_if(learning.always_at_threshold(), {"position_exponent", "work_exponent"},
               "every job runs at the threshold"))
    idle_if(ignores_work && learning.position_exponent == 0, {"threshold"},
            "both exponents are 0, so no job's pace falls to the threshold");
  idle_if(ignores_work, {"work_curve", "work_counted", "position_weight"}, "work_exponent is 0");
  if (!idle_if(ignores_work && shop.pace_at(shop.jobs() - 1) == 1, {"forgetting_rate"},
               "nothing is learnt"))
    idle_if(shop.machines() == 1 && shop.release_dates.empty(), {"forgetting_rate"},
            "one machine never idles");
  return outline;
}

}  // namespace wright::sequencing
