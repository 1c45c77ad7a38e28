#include "host/search/saving/shard_merge.hpp"

#include <fmt/format.h>

#include "host/problem/run.hpp"
#include "host/search/questions/answers.hpp"
#include "host/search/verdict.hpp"

namespace wright {

void ShardMerge::add(Part part) {
  for (const Part& other : parts_) {
    // A shard that was stopped during its set-up has not cut the search, and has no id.
    const bool cut_alike = part.report.search_id == other.report.search_id ||
                           part.report.search_id.empty() || other.report.search_id.empty();
    const bool ask_alike = part.survey
                               ? other.survey && part.survey->question == other.survey->question
                               : !other.survey;
    if (!ask_alike || part.instance_id != other.instance_id ||
        part.result.method != other.result.method ||
        part.report.shard.count != other.report.shard.count || !cut_alike)
      throw InputError(
          "it is a shard of another search; all must have the same instance, question, method and "
          "number "
          "of shards");
    if (!other.report.search_id.empty()) break;
  }
  // Of two runs of one shard, the one that got further counts.
  const auto progress = [](const Part& p) {
    return std::tuple(p.report.complete, p.report.bound, p.result.stats.evaluated);
  };
  const auto twin = std::ranges::find(parts_, part.report.shard.index,
                                      [](const Part& p) { return p.report.shard.index; });
  if (twin == parts_.end())
    parts_.push_back(std::move(part));
  else if (progress(part) > progress(*twin))
    *twin = std::move(part);
}

std::string ShardMerge::shortfall() const {
  const int count = parts_.front().report.shard.count;
  std::vector<int> state(count + 1);  // 0 missing, 1 incomplete, 2 complete
  for (const Part& part : parts_) state[part.report.shard.index] = part.report.complete ? 2 : 1;
  std::vector<std::string> faults;
  for (int index = 1; index <= count && faults.size() < 10; ++index)
    if (state[index] < 2)
      faults.push_back(fmt::format("shard {}/{} is {}", index, count,
                                   state[index] == 0 ? "missing" : "incomplete"));
  return fmt::to_string(fmt::join(faults, ", "));
}

int ShardMerge::complete() const {
  return static_cast<int>(
      std::ranges::count(parts_, true, [](const Part& p) { return p.report.complete; }));
}

double ShardMerge::fraction_done() const {
  double sum = 0;
  for (const Part& part : parts_) sum += part.report.complete ? 1 : part.report.fraction_done;
  return sum / count();
}

std::optional<Survey> ShardMerge::survey() const {
  if (!parts_.front().survey) return std::nullopt;
  Survey sum{.question = parts_.front().survey->question, .is_complete = shortfall().empty()};
  for (const Part& part : parts_) sum.findings.add(sum.question, part.survey->findings);
  return sum;
}

const ShardMerge::Part& ShardMerge::best() const {
  if (const std::optional<Survey> sum = survey(); sum && !sum->findings.kept.empty()) {
    const auto first = std::ranges::find(parts_, first_listed(sum->findings)->solution,
                                         [](const Part& part) { return part.result.solution; });
    if (first != parts_.end()) return *first;
  }
  const auto rank_of = [](const Part& part) {  // by enumeration's tie rule
    const kernels::Scored scored = part.report.winner.value_or(kernels::Scored{});
    const double objective = part.result.objective.value_or(kernels::kInfinity);
    return std::pair(
        part.report.winner ? scored.objective : objective + optimality_tolerance(objective) / 5,
        scored.rank);
  };
  return *std::ranges::min_element(parts_, {}, rank_of);
}

Result ShardMerge::result() const {
  Result result = best().result;
  result.stats = {.threads = 0};
  result.stopped_by.reset();
  double shares =
      std::ssize(parts_) == best().report.shard.count ? kernels::kInfinity : -kernels::kInfinity;
  double whole = -kernels::kInfinity;
  for (const Part& part : parts_) {
    shares = std::min(shares, part.report.bound);
    whole = std::max(whole, part.result.lower_bound.value_or(whole));
    if (part.result.stopped_by) result.stopped_by = part.result.stopped_by;
    add_counts(result.stats, part.result.stats);
    result.stats.gpus = std::max(result.stats.gpus, part.result.stats.gpus);
    result.stats.seconds += part.result.stats.seconds;
    result.stats.threads = std::max(result.stats.threads, part.result.stats.threads);
  }
  if (const std::optional<Survey> sum = survey()) {
    if (sum->question.is_list()) put_list(*sum, result);
    judge_list(result, sum->is_complete, whole);
    return result;
  }
  judge(result, std::max(shares, whole));
  if (!shortfall().empty())
    result.status = result.objective ? Status::kFeasible : Status::kUnknown;
  else if (result.status == Status::kOptimal)
    result.stopped_by.reset();
  return result;
}

}  // namespace wright
