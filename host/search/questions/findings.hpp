// What a part of a search has found towards a question. This is the one place that decides which
// solutions a list or a front keeps. Findings add up to the same answer in any order.
#pragma once

#include <set>

#include "host/problem/listing.hpp"
#include "host/search/questions/distribution.hpp"
#include "host/search/questions/question.hpp"

namespace wright {

inline ValuePair levels_of(const ValuePair& values) {
  return {kernels::level_of(values.first), kernels::level_of(values.second)};
}

struct ByLevelAndKey {
  bool operator()(const Found& a, const Found& b) const {
    const double mine = kernels::level_of(a.values.first);
    const double other = kernels::level_of(b.values.first);
    return mine < other || (mine == other && a.key < b.key);
  }
};

struct Findings {
  std::set<Found, ByLevelAndKey> kept;
  Count count;  // of the solutions within the margin
  Distribution distribution;

  // Returns whether it is kept now, and was not before.
  bool offer(const Question&, Found);
  void add(const Question&, const Findings&);
};

// The last solution of a list that is full.
struct ListEnd {
  // The values from the one to before the other tie with it. Both are infinite while there is room.
  double ties_from = kernels::kInfinity;
  double ties_to = kernels::kInfinity;
  Path key = {};

  static ListEnd of(const Question&, const Findings&);
  // Only values below this can join the list, if their keys come no earlier than this start of one.
  double limit_for(const Path& start) const;
};

// Whether every key with this start comes after the other key.
bool comes_after(const Path& start, const Path& key);

// A question and its answer so far.
struct Survey {
  Question question;
  Findings findings = {};
  bool is_complete = false;  // for a shard: its share
};

void transfer(auto& archive, Record<Found> auto& found) {
  archive(found.values.first, found.values.second, found.key, found.solution);
}
void transfer(auto& archive, Record<Findings> auto& findings) {
  archive(findings.kept, findings.count.digits, findings.distribution);
}
void transfer(auto& archive, Record<Survey> auto& survey) {
  archive(survey.question, survey.findings, survey.is_complete);
}

}  // namespace wright
