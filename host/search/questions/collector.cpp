#include "host/search/questions/collector.hpp"

namespace wright {
namespace {

Path key_of_rank(Rank rank) {
  const auto bits = [&](int shift) {
    return static_cast<int>(rank >> shift & kernels::first_bits(22));
  };
  return {bits(44), bits(22), bits(0)};
}

ScannedRange list_range(const Question& question, double cutoff, const ListEnd& end,
                        const Enumeration& enumeration, kernels::Scanner& scanner,
                        RankRange range) {
  const double limit = std::min(cutoff, end.limit_for(key_of_rank(range.begin)));
  const bool counts = question.kind == Question::kWithin;
  std::uint64_t count = 0;
  // By level and rank. Only the solutions that are left at the end are worth decoding.
  std::set<std::pair<double, Rank>> best;
  ScannedRange scanned;
  scanned.scan.evaluated =
      scanner.list(range, counts ? cutoff : limit, [&](double objective, Rank rank) {
        ++count;
        const std::pair place(kernels::level_of(objective), rank);
        if (objective >= limit || (best.size() == question.most_kept() && place > *best.rbegin()))
          return;
        best.insert(place);
        if (best.size() > question.most_kept()) best.erase(std::prev(best.end()));
      });
  if (counts) scanned.findings.count = Count(count);
  for (const auto& [level, rank] : best) {
    std::optional<Enumeration::Entry> entry = enumeration.at(rank);
    if (!entry || kernels::level_of(entry->objective) != level)
      throw std::runtime_error("it listed a score that the scalar model does not confirm");
    scanned.findings.offer(question,
                           {{entry->objective, 0}, key_of_rank(rank), std::move(entry->solution)});
  }
  return scanned;
}

ScannedRange survey_range(const Question& question, double lower_bound, kernels::Scanner& scanner,
                          RankRange range) {
  ScannedRange scanned;
  Distribution& values = scanned.findings.distribution;
  scanner.score_all(range, [&](kernels::Scores& scores) { values.add(scores, question.ranked); });
  // Only an invalid time scores so low. The evaluator gets the schedule, and says what is wrong.
  if (values.least < lower_bound - 1 - std::abs(lower_bound))
    scanned.scan = scanner.scan(range, {});
  scanned.scan.evaluated = values.total;
  return scanned;
}

}  // namespace

void Collector::begin(Pass pass) {
  pass_ = pass;
  run_.set_ceiling(kernels::kInfinity);
  merge({});
}

// The mutex is held, or no search is at work.
void Collector::merge(const Findings& more) {
  findings_.add(question_, more);
  if (!more.kept.empty()) ++version_;
  run_.hold_target(question_.kind == Question::kBest
                       ? std::min(pass_.ceiling, ListEnd::of(question_, findings_).ties_to)
                       : pass_.ceiling);
}

void Collector::add(const Findings& more) {
  const std::scoped_lock lock(mutex_);
  merge(more);
  if (is_in_team_) news_.add(question_, more);
}

RangeScan Collector::range_scan() const {
  const std::scoped_lock lock(mutex_);
  if (question_.kind == Question::kLandscape)
    return [question = question_, bound = run_.problem().quick_bound()](
               const Enumeration& /*all*/, kernels::Scanner& scanner, RankRange range) {
      return survey_range(question, bound, scanner, range);
    };
  return std::bind_front(list_range, question_, run_.cutoff(), ListEnd::of(question_, findings_));
}

void Collector::if_changed(std::uint64_t& seen,
                           const std::function<void(const Findings&)>& read) const {
  if (seen == version_) return;
  const std::scoped_lock lock(mutex_);
  seen = version_;
  read(findings_);
}

std::string Collector::take_news() { return to_bytes(std::exchange(news_, {})); }

void Collector::hear(const std::string& news) { merge(ByteReader(news).next<Findings>()); }

std::string Collector::save() const {
  std::string bytes;
  ByteWriter{bytes}(pass_.optimum, pass_.ceiling, findings_);
  return bytes;
}

void Collector::restore(const std::string& saved) {
  Pass pass;
  ByteReader{saved}(pass.optimum, pass.ceiling, findings_);
  begin(pass);
}

}  // namespace wright
