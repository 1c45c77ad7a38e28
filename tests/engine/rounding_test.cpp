// Magnitudes that differ widely must cost no digits that the promise of `optimal` needs.
#include <fmt/core.h>

#include "host/api/read.hpp"
#include "host/problem/enumeration.hpp"
#include "host/problem/run.hpp"
#include "tests/support/exact_orders.hpp"
#include "tests/support/families.hpp"
#include "tests/support/precise.hpp"
#include "tests/support/wide_instances.hpp"

namespace wright::test {
namespace {

class WideTrial {
 public:
  WideTrial(const Json& document, Random& random)
      : document_(document), instance_(make_instance(document, "")), random_(random) {}

  // Throws at the first disagreement.
  void run(Backend backend) {
    const Result enumerated = prove("exhaustive", backend);
    if (enumerated.solution) check_scores(*enumerated.solution, *enumerated.objective);
    for (const char* method : {"bnb", "auto"}) {
      if (method == std::string("auto") && !problem().proving_rule()) continue;
      const Result result = prove(method, backend);
      if (result.solution == enumerated.solution) continue;
      if (!result.solution || !enumerated.solution)
        return require_borderline(result.solution ? *result.solution : *enumerated.solution);
      check_scores(*result.solution, *result.objective);
      if (std::abs(*result.objective - *enumerated.objective) >
          std::max(noise_in(*result.solution), noise_in(*enumerated.solution)))
        require_borderline(
            *(result.objective < enumerated.objective ? result : enumerated).solution);
    }
    require(!enumerated.objective ||
                problem().quick_bound() <= *enumerated.objective + noise_in(*enumerated.solution),
            "the quick bound is above the optimum");
    const auto solutions = problem().enumeration();
    if (const auto entry = solutions->at(random_.below(solutions->ranks())))
      check_scores(entry->solution, entry->objective);
  }

  // Whether the last bits of the input decided a score.
  bool is_ill_conditioned() const { return is_ill_conditioned_; }

 private:
  static constexpr double kBorder = 1e-12;

  const Problem& problem() const { return *instance_.data().problem; }
  double noise_in(const Solution& solution) const {
    return resolution(problem(), evaluate(instance_, solution));
  }

  static void require(bool holds, const std::string& fault) {
    if (!holds) throw std::runtime_error(fault);
  }

  Result prove(const char* method, Backend backend) const {
    Result result = solve(instance_, {.method = method, .backend = backend, .threads = 1});
    require(result.status == Status::kOptimal || result.status == Status::kInfeasible, "no proof");
    return result;
  }

  // Only a schedule on the very edge of a limit's tolerance may count for one method alone.
  void require_borderline(const Solution& better) const {
    require(std::abs(score_precisely(document_, better).overrun) <= kBorder,
            "the methods prove different optima");
  }

  // `searched` is the kernel's score, infinite if it finds the schedule infeasible.
  void check_scores(const Solution& solution, double searched) {
    const Evaluation plain = evaluate(instance_, solution);
    const double noise = resolution(problem(), plain) / 4;
    PreciseScore low = score_precisely(document_, solution);
    PreciseScore high = low;
    const auto explains = [&](bool feasible, double objective) {
      return feasible ? low.overrun <= kBorder && objective >= low.objective - noise &&
                            objective <= high.objective + noise
                      : high.overrun >= -kBorder;
    };
    for (int round = 0;
         !explains(plain.feasible, plain.objective) || !explains(std::isfinite(searched), searched);
         ++round) {
      require(round < 50, fmt::format("the evaluator scores {}, the kernel {}, and 256 bits {}",
                                      plain.objective, searched, low.objective));
      is_ill_conditioned_ = true;
      const PreciseScore near = score_precisely(document_, solution, &random_);
      low = {std::min(low.objective, near.objective), std::min(low.overrun, near.overrun)};
      high = {std::max(high.objective, near.objective), std::max(high.overrun, near.overrun)};
    }
  }

  const Json& document_;
  Instance instance_;
  Random& random_;
  bool is_ill_conditioned_ = false;
};

void try_wide_draws(const char* model, int draws, Backend backend) {
  Random random(test_seed());
  int failures = 0;
  int ill_conditioned = 0;
  for (int draw = 0; draw < draws * test_scale() && failures < 8; ++draw) {
    const Json document = wide_instance(model, random);
    try {
      WideTrial trial(document, random);
      trial.run(backend);
      ill_conditioned += trial.is_ill_conditioned() ? 1 : 0;
    } catch (const std::exception& error) {
      ++failures;
      ADD_FAILURE() << "draw " << draw << ": " << error.what() << '\n' << document.dump();
    }
  }
  fmt::print("{} draws, {} ill-conditioned\n", draws * test_scale(), ill_conditioned);
  EXPECT_LE(ill_conditioned, 2 + draws * test_scale() / 1000);
}

void try_kinked_formulas(int draws, Backend backend) {
  Random random(test_seed());
  int failures = 0;
  for (int draw = 0; draw < draws * test_scale() && failures < 8; ++draw) {
    const Json document = kinked_instance(random);
    try {
      const double optimum = exact_optimum(document);
      for (const char* method : {"exhaustive", "bnb"}) {
        const Result result =
            solve(instance_of(document), {.method = method, .backend = backend, .threads = 1});
        if (result.status != Status::kOptimal ||
            std::abs(*result.objective - optimum) > optimality_tolerance(optimum))
          throw std::runtime_error(
              fmt::format("{} gives {}, not {}", method, result.objective.value_or(NAN), optimum));
      }
    } catch (const std::exception& error) {
      ++failures;
      ADD_FAILURE() << "draw " << draw << ": " << error.what() << '\n' << document.dump();
    }
  }
}

void prove_recorded_cases(Backend backend) {
  for (const char* model : {"single-batch", "flow-shop", "single-machine", "operator-batch",
                            "preprocess-batch", "flexible-flow-shop"}) {
    for (const Case& known : load_cases("rounding kinks", model)) {
      SCOPED_TRACE(known.name);
      for (const char* method : {"exhaustive", "bnb"})
        expect_proved(solve(known.instance, {.method = method, .backend = backend}), known.optimum);
    }
  }
}

}  // namespace

class WideRange : public testing::TestWithParam<Family> {};

TEST_P(WideRange, BothMethodsAgreeWithHigherPrecision) {
  try_wide_draws(GetParam().model, 1000, Backend::kCpu);
}

TEST_P(WideRange, BothMethodsAgreeWithHigherPrecisionOnCuda) {
  REQUIRE_GPU();
  try_wide_draws(GetParam().model, 12, Backend::kCuda);
}

INSTANTIATE_TEST_SUITE_P(Models, WideRange, every_family(), family_name);

TEST(Rounding, SteepFormulasHaveTheirOptimaOnPaper) { try_kinked_formulas(1000, Backend::kCpu); }

TEST(Rounding, SteepFormulasHaveTheirOptimaOnPaperOnCuda) {
  REQUIRE_GPU();
  try_kinked_formulas(25, Backend::kCuda);
}

TEST(Rounding, TheRecordedCasesAreProved) { prove_recorded_cases(Backend::kCpu); }

TEST(Rounding, TheRecordedCasesAreProvedOnCuda) {
  REQUIRE_GPU();
  prove_recorded_cases(Backend::kCuda);
}

}  // namespace wright::test
