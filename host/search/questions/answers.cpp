#include "host/search/questions/answers.hpp"

#include <fmt/core.h>

#include <algorithm>

namespace wright {
namespace {

bool is_at_most(double value, double other) {
  return value <= other + kernels::optimality_tolerance(other);
}

// Equal values may lie on neighbouring levels, so each run of them is sorted again.
std::vector<const Found*> in_final_order(const Findings& findings) {
  std::vector<const Found*> list;
  for (const Found& found : findings.kept) list.push_back(&found);
  for (auto first = list.begin(); first != list.end();) {
    const auto end = std::find_if(first, list.end(), [&](const Found* other) {
      return !is_at_most(other->values.first, (*first)->values.first);
    });
    std::sort(first, end, [](const Found* a, const Found* b) { return a->key < b->key; });
    first = end;
  }
  return list;
}

// The last digits of a long sum depend on how the work was divided.
double rounded(double value, int digits) {
  return digits < 1 ? 0 : std::stod(fmt::format("{:.{}g}", value, digits));
}

}  // namespace

const Found* first_listed(const Findings& findings) {
  return findings.kept.empty() ? nullptr : in_final_order(findings).front();
}

void put_list(const Survey& survey, Result& result) {
  result.solutions.clear();
  for (const Found* found : in_final_order(survey.findings))
    if (result.solutions.size() < survey.question.most_shown)
      result.solutions.push_back({found->values.first, found->solution});
  result.count = survey.question.kind == Question::kBest
                     ? std::to_string(survey.findings.kept.size())
                     : survey.findings.count.text();
}

Landscape landscape_of(const Survey& survey, const Result& effort) {
  constexpr int kDigits = 11;
  const Question& question = survey.question;
  const Distribution& values = survey.findings.distribution;
  Landscape landscape{.complete = survey.is_complete,
                      .total = values.total,
                      .feasible = values.feasible,
                      .optima = values.optima(),
                      .histogram = values.histogram(question.bins),
                      .backend = effort.backend,
                      .stopped_by = effort.stopped_by,
                      .stats = effort.stats};
  if (values.feasible > 0) {
    const double deviation = std::sqrt(values.squares / static_cast<double>(values.feasible));
    const double scale = std::max({1.0, -values.least, values.most});
    const auto digits_of = [&](double figure) {
      return std::min(
          kDigits, 14 + static_cast<int>(std::floor(std::log10(std::abs(figure) / scale + 1e-30))));
    };
    landscape.best = values.least;
    landscape.worst = values.most;
    landscape.mean = rounded(values.mean, digits_of(values.mean));
    landscape.standard_deviation = rounded(deviation, digits_of(deviation));
  }
  const std::size_t given = question.ranked.size() - question.heuristics.size();
  for (std::size_t i = 0; i < question.ranked.size(); ++i) {
    const auto below = [&](std::size_t place) {
      return place < values.below.size() ? values.below[place] : 0;
    };
    (i < given ? landscape.ranks : landscape.heuristics)
        .push_back({question.ranked[i], below(2 * i), below(2 * i + 1) - below(2 * i),
                    i < given ? "" : question.heuristics.at(i - given)});
  }
  return landscape;
}

Front front_of(const Survey& survey, const Result& effort) {
  Front front{.status = survey.is_complete ? Status::kOptimal : Status::kFeasible,
              .first_objective = survey.question.objectives.at(0),
              .second_objective = survey.question.objectives.at(1),
              .method = effort.method,
              .backend = effort.backend,
              .stopped_by = effort.stopped_by,
              .stats = effort.stats};
  // Neighbouring levels may hold equal values, and then one of the two points beats the other.
  double lowest_first = 0;  // of the points that the last one stands for
  for (const Found& found : survey.findings.kept) {
    if (!front.points.empty() && is_at_most(front.points.back().second, found.values.second))
      continue;
    if (!front.points.empty() && is_at_most(found.values.first, lowest_first))
      front.points.pop_back();
    else
      lowest_first = found.values.first;
    front.points.push_back({found.values.first, found.values.second, found.solution});
  }
  return front;
}

}  // namespace wright
