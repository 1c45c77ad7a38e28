#include "host/study/shards.hpp"

#include <fmt/format.h>

#include "host/api/read.hpp"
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
  const Json shard = {{"index", report.shard.index},
                      {"count", report.shard.count},
                      {"instance_id", instance.data().fingerprint},
                      {"search_id", report.search_id},
                      {"complete", report.complete},
                      {"share_bound", or_null(if_finite(report.bound))},
                      {"rank", report.winner ? Json(report.winner->rank) : Json()},
                      {"rank_objective", report.winner ? Json(report.winner->objective) : Json()}};
  std::string text = to_json(instance, solved.result);
  return text.insert(text.size() - 1, R"(,"shard":)" + dump_json(shard));
}

void read_shards(std::string_view bytes, ShardMerge& merge) {
  for (Json& json : parse_json_values(decode_text(bytes))) {
    const Field top(json);
    const Field shard = top["shard"];
    if (!shard.present())
      throw InputError("it is not the result of a shard; make those with solve --shard I/K");
    top["format"].whole(kResultFormat, kResultFormat);
    ShardMerge::Part part{json.dump(), {}, {}, shard["instance_id"].text()};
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
      result.stopped_by = static_cast<Stop>(
          top["stopped_by"].one_of({"time-limit", "gap", "interrupt", "gpu-fault"}));
    const Field stats = top["stats"];
    result.stats.seconds = stats["seconds"].number({});
    result.stats.threads = stats["threads"].whole(0, 10'000'000);
    result.stats.evaluated = exact_count(stats["evaluated"], json["stats"]["evaluated"]);
    result.stats.nodes = exact_count(stats["nodes"], json["stats"]["nodes"]);
    if (const Field cuda = stats["cuda"]; cuda.present()) {
      result.stats.gpus = cuda["devices"].whole(0, 10'000'000);
      result.stats.gpu_evaluated =
          std::min(exact_count(cuda["evaluated"], json["stats"]["cuda"]["evaluated"]),
                   result.stats.evaluated);
      result.stats.gpu_nodes =
          std::min(exact_count(cuda["nodes"], json["stats"]["cuda"]["nodes"]), result.stats.nodes);
    }
    top["instance"].text();
    merge.add(std::move(part));
  }
}

std::string merged_json(const ShardMerge& merge) {
  const Result result = merge.result();
  Json json = Json::parse(merge.best().document);
  json.erase("shard");
  write_verdict(result, json);
  write_effort(result, json);
  return dump_json(json);
}

std::string merged_text(const ShardMerge& merge) {
  const Json json = Json::parse(merge.best().document);
  Outline outline;
  if (const Field shop = Field(json)["shop"]; shop.present())
    outline = {.jobs = shop["jobs"].present() ? shop["jobs"].whole(1, 1'000'000) : 0,
               .parts = shop["parts"].number_or(0, {}),
               .machines = shop["machines"].whole(1, 1'000'000),
               .objective = shop["objective"].text()};
  return summary_text(json["instance"].get<std::string>(), json["model"].get<std::string>(),
                      outline, merge.result());
}

}  // namespace wright
