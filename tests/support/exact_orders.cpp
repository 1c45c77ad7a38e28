#include "tests/support/exact_orders.hpp"

#include <fmt/core.h>
#include <mpreal.h>

#include "host/io/formula.hpp"

namespace wright::test {
namespace {

using Real = mpfr::mpreal;

Real decimal(double value) { return fmt::format("{}", value); }
Real sum_of(const Real& a, const Real& b) {
  const Real sum = a + b;
  return abs(sum) < 1e-45 ? Real(0) : sum;
}

class ExactSearch {
 public:
  explicit ExactSearch(const Json& document)
      : in_(document), jobs_(static_cast<int>(in_["due_date"].size())) {
    FormulaNames names;
    for (const char name : kNames) names[{name}] = {.op = Formula::Op::kVariable, .variable = name};
    formula_ = parse_formula(in_["actual_time"].get<std::string>(), names);
    for (const Formula::Term& term : formula_.terms) values_.push_back(decimal(term.number));
    for (const Json& row : in_["processing_time"]) {
      std::vector<Real>& times = times_.emplace_back();
      for (const double time : row) times.push_back(decimal(time));
      totals_.push_back(std::accumulate(times.begin(), times.end(), Real(0)));
    }
  }

  double optimum() {
    const Real nothing = in_["objective"] == "max-lateness" ? -1e300 : 0;
    return least(0, std::vector<Machine>(times_.size()), nothing).toDouble();
  }

 private:
  static constexpr std::string_view kNames = "prPWRAILt";

  struct Machine {
    Real free_at = 0, work = 0, actual_work = 0, idle = 0, product = 1;
  };

  Real time_of(const std::function<Real(int)>& variable) {
    using enum Formula::Op;
    for (std::size_t i = 0; i < values_.size(); ++i) {
      const Formula::Term& term = formula_.terms[i];
      if (term.op == kVariable) values_[i] = variable(term.variable);
      if (term.is_leaf()) continue;
      const Real &a = values_[term.left], &b = values_[term.right];
      switch (term.op) {
        case kAdd:
          values_[i] = sum_of(a, b);
          break;
        case kSubtract:
          values_[i] = sum_of(a, -b);
          break;
        case kMultiply:
          values_[i] = a * b;
          break;
        case kDivide:
          values_[i] = a / b;
          break;
        case kPower:
          values_[i] = pow(a, b);
          break;
        case kMin:
          values_[i] = min(a, b);
          break;
        case kMax:
          values_[i] = max(a, b);
          break;
        case kSqrt:
          values_[i] = sqrt(a);
          break;
        case kLn:
          values_[i] = sum_of(log(a), 0);
          break;
        default:
          throw std::logic_error("kinked_instance draws no such operation");
      }
      if (!isfinite(values_[i])) throw std::logic_error("the formula is undefined on paper");
    }
    return values_.back();
  }

  Real cost_after(const Real& cost, int job, const Real& end) const {
    const Json& due = in_["due_date"][job];
    if (in_["objective"] == "makespan") return end;
    if (in_["objective"] == "total-completion") return cost + end;
    if (due.is_null()) return cost;
    const Real lateness = end - decimal(due);
    return in_["objective"] == "max-lateness" ? max(cost, lateness) : cost + max(lateness, Real(0));
  }

  Real least(unsigned placed, const std::vector<Machine>& before, const Real& cost) {
    const int position = std::popcount(placed);
    Real best = position == jobs_ ? cost : Real(1e300);
    for (int job = 0; job < jobs_; ++job) {
      if ((placed >> job & 1) != 0) continue;
      std::vector<Machine> after = before;
      Real ready = decimal(in_["release_date"][job]);
      for (std::size_t k = 0; k < after.size(); ++k) {
        Machine& machine = after[k];
        const Real& normal = times_[k][job];
        const Real start = max(ready, machine.free_at);
        if (position > 0) machine.idle += sum_of(start, -machine.free_at);
        const Real actual = time_of([&](int name) -> Real {
          if (name == 'L') return sum_of(log(machine.product), 0);
          if (name == 'R') return sum_of(totals_[k] - machine.work, -normal);
          if (name == 'r') return position + 1;
          return name == 'p'   ? normal
                 : name == 'P' ? totals_[k]
                 : name == 'W' ? machine.work
                 : name == 'A' ? machine.actual_work
                 : name == 'I' ? machine.idle
                               : start;
        });
        ready = start + actual;
        machine = {ready, machine.work + normal, machine.actual_work + actual, machine.idle,
                   machine.product * normal};
      }
      best = min(best, least(placed | 1U << job, after, cost_after(cost, job, ready)));
    }
    return best;
  }

  const Json& in_;
  int jobs_;
  Formula formula_;
  std::vector<Real> values_, totals_;
  std::vector<std::vector<Real>> times_;
};

std::string one_of(Random& random, const std::vector<std::string>& texts) {
  return texts[random.below(texts.size())];
}

// It is 0 on paper in some orders, and never negative. `kink` is a sum of some of the times.
std::string steep_term(Random& random, double kink) {
  const std::string difference = one_of(random, {"(P - W - p)",
                                                 "(P - (W + p))",
                                                 "(P - p - W)",
                                                 "((P - W - p) / P)",
                                                 "(1 - (W + p) / P)",
                                                 "(1 - W / P - p / P)",
                                                 "max(1 - (W + p) / P, 0)",
                                                 "R",
                                                 "(R / P)",
                                                 "(P - W)",
                                                 "(1 - W / P)",
                                                 "I",
                                                 "max(W - {0}, 0)",
                                                 "max({0} - W, 0)",
                                                 "max(W + p - {0}, 0)",
                                                 "max(t - {0}, 0)",
                                                 "max(A - {0}, 0)",
                                                 "max(t - W, 0)",
                                                 "max(t - A - I, 0)",
                                                 "max(R - W, 0)",
                                                 "max(W / P - 0.5, 0)",
                                                 "max(p * r - {0}, 0)",
                                                 "ln((P + 1) / (W + p + 1))",
                                                 "max(L, 0)"});
  const std::string shape = one_of(random, {"sqrt({0})", "{0}^0.1", "{0}^0.3", "sqrt(sqrt({0}))"});
  return fmt::format(fmt::runtime(shape), fmt::format(fmt::runtime(difference), kink));
}

}  // namespace

Json kinked_instance(Random& random) {
  const int jobs = std::array{2, 3, 3, 4, 4, 4, 5, 5, 5, 6}[random.below(10)];
  const double scale = std::array{10, 10, 100, 1000}[random.below(4)];
  const int longest = std::array{5, 25, 99, 9999}[random.below(4)];
  const auto ticks = [&] { return random.below(6) == 0 ? 0 : random.between(1, longest); };
  std::vector<std::vector<int>> times(random.between(1, 3), std::vector<int>(jobs));
  int kink = 0;
  for (std::vector<int>& row : times) {
    std::ranges::generate(row, ticks);
    row[0] = std::max(row[0], 1);  // so that P is above 0
  }
  for (const int time : times[0]) kink += random.below(2) * time;
  const std::string first = steep_term(random, kink / scale);
  const std::string second = steep_term(random, kink / scale);
  const std::string formula =
      fmt::format(fmt::runtime(one_of(random, {"p * (0.4 + {0})", "p * (1 + {0})", "p + {0}",
                                               "p * (1 + {0}) / (1 + {1})",
                                               "p * max(1 - 0.2 * {0}, 0.3)", "p * {0}"})),
                  first, second);
  Json document = {{"model", "flow-shop"},
                   {"actual_time", formula},
                   {"objective", one_of(random, {"makespan", "total-completion", "max-lateness",
                                                 "total-tardiness"})}};
  const int shortest = formula.find('L') == std::string::npos ? 0 : 1;
  for (std::size_t k = 0; k < times.size(); ++k)
    for (const int time : times[k])
      document["processing_time"][k].push_back(std::max(time, shortest) / scale);
  const bool has_releases = random.below(3) == 0;
  for (int job = 0; job < jobs; ++job) {
    document["release_date"].push_back(has_releases ? ticks() / scale : 0);
    document["due_date"].push_back(job > 0 && random.below(8) == 0
                                       ? Json()
                                       : Json(random.between(-longest, jobs * longest) / scale));
  }
  return document;
}

double exact_optimum(const Json& document) {
  Real::set_default_prec(192);
  return ExactSearch(document).optimum();
}

}  // namespace wright::test
