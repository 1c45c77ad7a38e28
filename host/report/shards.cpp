#include "host/report/shards.hpp"

#include <fmt/format.h>

#include "host/api/instance_data.hpp"
#include "host/io/encoding.hpp"
#include "host/io/solution_json.hpp"
#include "host/report/json.hpp"
#include "host/report/names.hpp"
#include "host/report/text.hpp"

namespace wright {
namespace {

const Range kAnyNumber{.low = -1e308, .high = 1e308};

std::optional<double> number_if_present(const Field& field) {
  return field.present() ? std::optional(field.number(kAnyNumber)) : std::nullopt;
}

// Counts and ranks pass 2^53, where a double drops digits.
std::uint64_t exact_count(const Field& field, const Json& value) {
  if (!value.is_number_unsigned()) field.refuse("a whole number of at least 0");
  return value.get<std::uint64_t>();
}

}  // namespace

std::string shard_json(const Instance& instance, const Solved& solved) {
  const ShardReport& report = solved.shard.value();
  Json json = result_json(instance, solved.result);
  json["shard"] = {{"index", report.shard.index},
                   {"count", report.shard.count},
                   {"instance_id", instance.data().fingerprint},
                   {"search_id", report.search_id},
                   {"complete", report.complete},
                   {"share_bound", or_null(if_finite(report.bound))},
                   {"rank", report.winner ? Json(report.winner->rank) : Json()},
                   {"rank_objective", report.winner ? Json(report.winner->objective) : Json()}};
  return dump_json(json);
}

struct ShardMerge::Part {
  Json json;
  Result result;
  ShardReport report;
  std::string instance_id;
};

ShardMerge::ShardMerge() = default;
ShardMerge::~ShardMerge() = default;

void ShardMerge::add(std::string_view bytes) {
  for (Json& json : parse_json_values(decode_text(bytes))) {
    const Field top(json);
    const Field shard = top["shard"];
    if (!shard.present())
      throw InputError("it is not the result of a shard; make those with solve --shard I/K");
    top["format"].whole(kResultFormat, kResultFormat);
    Part part{json, {}, {}, shard["instance_id"].text()};
    const int count = shard["count"].whole(1, kMostShards);
    part.report = {
        {shard["index"].whole(1, count), count},
        shard["search_id"].text(),
        json["shard"]["complete"] == true,
        number_if_present(shard["share_bound"])
            .value_or(json["shard"]["complete"] == true ? kernels::kInfinity : -kernels::kInfinity),
        {}};
    if (shard["rank"].present())
      part.report.winner = {shard["rank_objective"].number(kAnyNumber),
                            exact_count(shard["rank"], json["shard"]["rank"])};
    Result& result = part.result;
    result.objective = number_if_present(top["objective"]);
    result.lower_bound = number_if_present(top["lower_bound"]);
    const ModelInfo& model = model_of(top);
    if (result.objective)
      result.solution = solution_from_json(top["solution"], model.solution_members);
    result.method = top["method"].text();
    result.backend = static_cast<Backend>(top["backend"].one_of({"auto", "cpu", "cuda"}));
    if (top["stopped_by"].present())
      result.stopped_by =
          static_cast<Stop>(top["stopped_by"].one_of({"time-limit", "gap", "interrupt"}));
    const Field stats = top["stats"];
    result.stats.seconds = stats["seconds"].number({});
    result.stats.threads = stats["threads"].whole(0, 10'000'000);
    result.stats.evaluated = exact_count(stats["evaluated"], json["stats"]["evaluated"]);
    result.stats.nodes = exact_count(stats["nodes"], json["stats"]["nodes"]);
    top["instance"].text();

    for (const Part& other : parts_) {
      // A shard that was stopped during its set-up has not cut the search, and has no id.
      const bool cut_alike = part.report.search_id == other.report.search_id ||
                             part.report.search_id.empty() || other.report.search_id.empty();
      if (part.instance_id != other.instance_id || result.method != other.result.method ||
          count != other.report.shard.count || !cut_alike)
        throw InputError(
            "it is a shard of another search; all must have the same instance, method and number "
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

Result ShardMerge::combine(const Part*& best) const {
  const auto rank_of = [](const Part& part) {  // by enumeration's tie rule
    const kernels::Scored scored = part.report.winner.value_or(kernels::Scored{});
    const double objective = part.result.objective.value_or(kernels::kInfinity);
    return std::pair(
        part.report.winner ? scored.objective : objective + optimality_tolerance(objective) / 5,
        scored.rank);
  };
  best = &*std::ranges::min_element(parts_, {}, rank_of);
  Result result = best->result;
  result.stats = {.threads = 0};
  result.stopped_by.reset();
  double shares =
      std::ssize(parts_) == best->report.shard.count ? kernels::kInfinity : -kernels::kInfinity;
  double whole = -kernels::kInfinity;
  for (const Part& part : parts_) {
    shares = std::min(shares, part.report.bound);
    whole = std::max(whole, part.result.lower_bound.value_or(whole));
    if (part.result.stopped_by) result.stopped_by = part.result.stopped_by;
    result.stats.evaluated += part.result.stats.evaluated;
    result.stats.nodes += part.result.stats.nodes;
    result.stats.seconds += part.result.stats.seconds;
    result.stats.threads = std::max(result.stats.threads, part.result.stats.threads);
  }
  judge(result, std::max(shares, whole));
  if (!shortfall().empty())
    result.status = result.objective ? Status::kFeasible : Status::kUnknown;
  else if (result.status == Status::kOptimal)
    result.stopped_by.reset();
  return result;
}

std::string ShardMerge::to_json() const {
  const Part* best = nullptr;
  const Result result = combine(best);
  Json json = best->json;
  json.erase("shard");
  write_verdict(result, json);
  write_effort(result, json);
  return dump_json(json);
}

std::string ShardMerge::to_text() const {
  const Part* best = nullptr;
  const Result result = combine(best);
  return summary_text(best->json["instance"].get<std::string>(),
                      best->json["model"].get<std::string>(), result);
}

}  // namespace wright
