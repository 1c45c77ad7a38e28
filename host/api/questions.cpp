// Checks the options of a list, a landscape or a front, and makes a question of them.
#include <fmt/format.h>

#include "host/api/survey.hpp"
#include "host/api/surveyor.hpp"
#include "host/io/files.hpp"
#include "host/io/words.hpp"
#include "host/search/questions/answers.hpp"

namespace wright {
namespace {

Solved answer(const Setting& setting, const Instance& instance, const Options& options,
              const std::function<Question()>& make_question) {
  const Question question = naming(instance.name(), [&] {
    Question made = make_question();
    const bool is_landscape = made.kind == Question::kLandscape;
    if (options.method != "auto" && options.method != "exhaustive" &&
        (is_landscape || options.method != "bnb"))
      throw InputError(
          fmt::format("method is {}; here it must be {}", quote(options.method),
                      is_landscape ? "auto or exhaustive" : "auto, exhaustive or bnb"));
    if (options.gap != 0) throw InputError("gap must be 0 here, because the answer is exact");
    if (!made.is_list() && asks_for_list(options))
      throw InputError("only solve makes lists of solutions");
    check_options(setting, instance, options);
    return made;
  });
  return run_survey(setting, instance, options, question);
}

Question list_question(const Options& options) {
  if ((options.best > 0 ? 1 : 0) + (options.all_optima ? 1 : 0) + (options.within ? 1 : 0) > 1)
    throw InputError("--best, --all-optima and --within exclude each other");
  for (const auto& [name, size] :
       {std::pair{"--best", options.best}, {"--max-solutions", options.max_solutions}})
    if (size > kMostListed)
      throw InputError(fmt::format("{} is {}; it must be at most {}", name, size, kMostListed));
  const double margin = options.within.value_or(0);
  if (margin < 0 || !std::isfinite(margin))
    throw InputError(fmt::format("within is {}; it must be at least 0 (write 2% as 0.02)", margin));
  return {.kind = options.best > 0 ? Question::kBest : Question::kWithin,
          .best = options.best,
          .margin = margin,
          .most_shown = options.max_solutions};
}

}  // namespace

Solved list_in(const Setting& setting, const Instance& instance, const Options& options) {
  return answer(setting, instance, options, [&] { return list_question(options); });
}

Solved landscape_in(const Setting& setting, const Instance& instance,
                    const LandscapeOptions& wanted, const Options& options) {
  Question question{.kind = Question::kLandscape, .ranked = wanted.ranks, .bins = wanted.bins};
  naming(instance.name(), [&] { require_ranks_for_all(*instance.data().problem); });
  for (const std::string& name : wanted.heuristics) {
    // With no time limit and on one thread, so that every shard and every resumed run agrees.
    const Result result = solve(
        instance, {.method = name, .backend = Backend::kCpu, .threads = 1, .stop = options.stop});
    if (!result.objective) continue;
    question.ranked.push_back(*result.objective);
    question.heuristics.push_back(name);
  }
  return answer(setting, instance, options, [&] {
    if (wanted.bins < 0 || wanted.bins > kMostBins)
      throw InputError(fmt::format("bins is {}; it must be from 1 to {}, or 0 to suit the values",
                                   wanted.bins, kMostBins));
    for (const double value : wanted.ranks)
      if (!std::isfinite(value))
        throw InputError(fmt::format("a value to rank is {}; it must be finite", value));
    return question;
  });
}

Solved front_in(const Setting& setting, const Instance& instance,
                const std::vector<std::string>& objectives, const Options& options) {
  return answer(setting, instance, options, [&] {
    if (objectives.size() != 2 || objectives[0] == objectives[1])
      throw InputError("a front needs two different objectives, as in makespan,total-completion");
    if (!instance.data().problem->trade_off(objectives[0], objectives[1]))
      throw InputError(fmt::format(
          "model is {}, which has one objective only; a front needs single-machine or flow-shop",
          instance.model()));
    return Question{.kind = Question::kFront, .objectives = objectives};
  });
}

Landscape landscape(const Instance& instance, const LandscapeOptions& wanted,
                    const Options& options) {
  const Solved solved = landscape_in({}, instance, wanted, options);
  solved.require_no_fault();
  return landscape_of(solved.survey.value(), solved.result);
}

Front front(const Instance& instance, const std::string& first, const std::string& second,
            const Options& options) {
  const Solved solved = front_in({}, instance, {first, second}, options);
  solved.require_no_fault();
  return front_of(solved.survey.value(), solved.result);
}

}  // namespace wright
