// The questions besides "which solution is best?". docs/all-solutions.md defines their answers.
#pragma once

#include "host/io/bytes.hpp"

namespace wright {

struct Question {
  enum Kind : std::uint8_t { kBest, kWithin, kLandscape, kFront };

  Kind kind = kBest;

  std::uint64_t best = 0;  // K
  double margin = 0;       // above the optimum, as a share of its magnitude
  std::uint64_t most_shown = 0;

  // The values that a landscape ranks. The last ones are those of the named heuristics.
  std::vector<double> ranked = {};
  std::vector<std::string> heuristics = {};
  int bins = 0;  // 0: as suits the values

  std::vector<std::string> objectives = {};  // of a front

  bool is_list() const { return kind == kBest || kind == kWithin; }
  // The first solution of a list is also the result's own, so one is always kept.
  std::uint64_t most_kept() const {
    return kind == kBest ? best : std::max<std::uint64_t>(most_shown, 1);
  }
  bool operator==(const Question&) const = default;
};

void transfer(auto& archive, Record<Question> auto& question) {
  archive(question.kind, question.best, question.margin, question.most_shown, question.ranked,
          question.heuristics, question.bins, question.objectives);
}

}  // namespace wright
