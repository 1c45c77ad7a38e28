#include "host/study/shards.hpp"

#include <fmt/format.h>

#include "host/api/read.hpp"
#include "host/io/checksum.hpp"
#include "host/io/encoding.hpp"
#include "host/io/solution_json.hpp"
#include "host/problem/tolerance.hpp"
#include "host/report/json.hpp"
#include "host/report/names.hpp"
#include "host/report/result_json.hpp"
#include "host/report/survey_json.hpp"
#include "host/report/text.hpp"
#include "host/search/questions/answers.hpp"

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

// What printing a result needs. A result of release 1.0.0 has no `shop`, and so no outline.
struct Printable {
  Instance::Data names;
  Outline outline;
  std::vector<Activity> schedule;
};

Printable read_printable(const Field& result) {
  constexpr int kMost = 1'000'000;
  Printable read{{.name = result["instance"].text(), .model = model_of(result).name}, {}, {}};
  auto& [names, outline, schedule] = read;
  const auto index_or_zero = [](const Field& field, int most) {
    return field.present() ? field.whole(0, most) : 0;
  };
  if (const Field shop = result["shop"]; shop.present()) {
    outline = {.jobs = index_or_zero(shop["jobs"], kMost),
               .parts = shop["parts"].number_or(0, {}),
               .machines = shop["machines"].whole(1, kMost),
               .objective = shop["objective"].text()};
    names.seconds_per_unit = shop["seconds_per_unit"].number_or(0, {});
  }
  const int most_jobs = outline.jobs > 0 ? outline.jobs : kMost;
  const auto note_name = [](const Field& name, int index, std::vector<std::string>& list) {
    if (!name.present() || index == 0) return;
    list.resize(std::max<std::size_t>(list.size(), index));
    list[index - 1] = name.text();
  };
  for (const Field& entry : result["schedule"].items({0, SIZE_MAX, "operation"})) {
    const Activity& activity = schedule.emplace_back(Activity{
        static_cast<Activity::Kind>(entry["kind"].one_of({"setup", "work", "preprocess"})),
        outline.jobs > 0 ? entry["job"].whole(1, most_jobs) : index_or_zero(entry["job"], kMost),
        index_or_zero(entry["batch"], kMost), index_or_zero(entry["stage"], kMost),
        index_or_zero(entry["machine"], kMost), index_or_zero(entry["worker"], kMost),
        entry["start"].number(kAnyNumber), entry["end"].number(kAnyNumber)});
    note_name(entry["job_name"], activity.job, names.job_names);
    note_name(entry["machine_name"], activity.machine, names.machine_names);
  }
  // Names are looked up by number, so one entry without its name drops them all.
  for (const Activity& activity : schedule) {
    if (activity.job < 1 || activity.job > std::ssize(names.job_names)) names.job_names.clear();
    if (activity.machine < 1 || activity.machine > std::ssize(names.machine_names))
      names.machine_names.clear();
  }
  if (!result["jobs"].present()) return read;
  outline.due_dates.assign(outline.jobs, kNoDueDate);
  for (const Field& job : result["jobs"].items({0, SIZE_MAX, "job"}))
    outline.due_dates[job["job"].whole(1, outline.jobs) - 1] =
        job["due_date"].number_or(kNoDueDate, kAnyNumber);
  return read;
}

// Findings hold exact doubles and keys, so they travel as bytes: in hexadecimal, with a checksum.
std::string with_checksum(const std::string& hex) {
  Checksum checksum;
  checksum.add(hex);
  return hex + checksum.hex();
}

std::string encode_survey(const Survey& survey) {
  std::string hex;
  for (const char byte : to_bytes(survey))
    hex += fmt::format("{:02x}", static_cast<unsigned char>(byte));
  return with_checksum(hex);
}

Survey decode_survey(const Field& field) {
  const std::string text = field.text();
  const std::string hex =
      text.substr(0, text.size() - std::min(text.size(), with_checksum("").size()));
  if (with_checksum(hex) != text)
    throw InputError("shard.findings is damaged; run that shard again");
  std::string bytes;
  for (std::size_t at = 0; at < hex.size(); at += 2)
    bytes += static_cast<char>(std::strtol(hex.substr(at, 2).c_str(), nullptr, 16));
  return ByteReader(bytes).next<Survey>();
}

bool has_schedule(const std::optional<Survey>& survey) {
  return !survey || survey->question.is_list();
}

Json survey_json(const Json& heading, const std::vector<std::string>& job_names,
                 const Survey& survey, const Result& effort) {
  return survey.question.kind == Question::kFront
             ? front_json(heading, job_names, front_of(survey, effort))
             : landscape_json(heading, landscape_of(survey, effort));
}

// A shard with findings lists the names, since it may have no schedule to take them from.
std::vector<std::string> job_names_in(const Json& document, int jobs) {
  const Field names = Field(document)["shard"]["job_names"];
  return names.present() ? names.names(exactly(jobs, "job")) : std::vector<std::string>();
}

// Refuses a damaged one.
Json read_heading(const Json& document) {
  const Field top(document);
  if (top["shop"]["jobs"].present()) top["shop"]["jobs"].whole(1, INT_MAX);
  top["shop"]["parts"].number_or(0, {});
  top["shop"]["machines"].whole(1, INT_MAX);
  top["shop"]["objective"].text();
  job_names_in(document, document["shop"].value("jobs", 0));
  Json heading;
  for (const char* member : {"format", "model", "instance", "shop"})
    heading[member] = document[member];
  return heading;
}

}  // namespace

Json survey_json(const Instance& instance, const Solved& solved) {
  Survey survey = solved.survey.value();
  survey.is_complete &= !solved.shard;  // a share proves nothing of the whole
  return survey_json(heading_of(instance), instance.data().job_names, survey, solved.result);
}

bool lacks_schedule(const ShardMerge& merge) { return !has_schedule(merge.best().survey); }

std::string shard_json(const Instance& instance, const Solved& solved) {
  const ShardReport& report = solved.shard.value();
  Json shard = {{"index", report.shard.index},
                {"count", report.shard.count},
                {"instance_id", instance.data().fingerprint},
                {"search_id", report.search_id},
                {"complete", report.complete},
                {"share_bound", or_null(if_finite(report.bound))},
                {"rank", report.winner ? Json(report.winner->rank) : Json()},
                {"rank_objective", report.winner ? Json(report.winner->objective) : Json()},
                {"fraction_done", report.fraction_done}};
  if (solved.survey) shard["findings"] = encode_survey(*solved.survey);
  if (solved.survey && !instance.data().job_names.empty())
    shard["job_names"] = instance.data().job_names;
  std::string text = has_schedule(solved.survey) ? to_json(instance, solved.result)
                                                 : dump_json(survey_json(instance, solved));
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
    part.report.fraction_done = shard["fraction_done"].number_or(0, {.high = 1});
    if (shard["rank"].present())
      part.report.winner = {shard["rank_objective"].number(kAnyNumber),
                            exact_count(shard["rank"], json["shard"]["rank"])};
    if (shard["findings"].present()) part.survey = decode_survey(shard["findings"]);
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
    // These refuse damage while the file's name is known.
    if (has_schedule(part.survey)) read_printable(top);
    if (part.survey) read_heading(json);
    merge.add(std::move(part));
  }
}

std::string merged_json(const ShardMerge& merge) {
  const Result result = merge.result();
  Json json = Json::parse(merge.best().document);
  const std::vector<std::string> job_names =
      job_names_in(json, json.value("shop", Json::object()).value("jobs", 0));
  if (lacks_schedule(merge)) {
    json = survey_json(read_heading(json), job_names, merge.survey().value(), result);
  } else {
    for (const char* member : {"shard", "count", "solutions"}) json.erase(member);
    write_verdict(result, json);
    write_effort(result, json);
  }
  json["shards"] = {{"count", merge.count()},
                    {"complete", merge.complete()},
                    {"fraction_done", merge.fraction_done()}};
  std::string text = dump_json(json);
  return text.insert(text.size() - 1, list_members(result, job_names));
}

std::string merged_text(const ShardMerge& merge) {
  const Json json = Json::parse(merge.best().document);
  Printable best = read_printable(Field(json));
  Result result = merge.result();
  result.schedule = std::move(best.schedule);
  const auto is_named = [&](int job) {
    return job >= 1 && job <= std::ssize(best.names.job_names);
  };
  if (result.solution && !std::ranges::all_of(result.solution->sequence, is_named))
    best.names.job_names.clear();
  const std::string done =
      labelled_line("shards", fmt::format("{} of {} complete, {:.4g}% done", merge.complete(),
                                          merge.count(), 100 * merge.fraction_done()));
  return gathered(
      [&](const Sink& sink) { write_text(best.names, best.outline, result, done, sink); });
}

}  // namespace wright
