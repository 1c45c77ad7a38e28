#include "host/report/result_json.hpp"

#include "host/io/solution_json.hpp"
#include "host/problem/instance_data.hpp"
#include "host/report/job_ends.hpp"
#include "host/report/json.hpp"
#include "host/report/names.hpp"

namespace wright {
namespace {

// The members of an object, without its braces.
std::string members(const Json& object) {
  const std::string text = dump_json(object);
  return text.substr(1, text.size() - 2);
}

void write_schedule(const Instance::Data& instance, const std::vector<Activity>& schedule,
                    TextWriter& out) {
  const bool has_job_names = !instance.job_names.empty();
  const bool has_machine_names = !instance.machine_names.empty();
  out.text(R"(,"schedule":[)");
  for (std::string_view opening = R"({"kind":")"; const Activity& activity : schedule) {
    instance.prefetch_job_name(schedule, activity);
    out.text(opening).text(name_of(activity.kind)).text("\"");
    opening = R"(,{"kind":")";
    if (activity.job != 0) out.text(R"(,"job":)").whole(activity.job);
    if (activity.batch != 0) out.text(R"(,"batch":)").whole(activity.batch);
    if (activity.stage != 0) out.text(R"(,"stage":)").whole(activity.stage);
    out.text(R"(,"machine":)").whole(activity.machine);
    if (activity.worker != 0) out.text(R"(,"worker":)").whole(activity.worker);
    out.text(R"(,"start":)")
        .json_number(activity.start)
        .text(R"(,"end":)")
        .json_number(activity.end);
    if (has_job_names) out.text(R"(,"job_name":)").json_text(instance.job_name(activity.job));
    if (has_machine_names)
      out.text(R"(,"machine_name":)").json_text(instance.machine_name(activity.machine));
    out.text("}");
  }
  out.text("]");
  const std::vector<JobEnd> ends = job_ends(instance.problem->outline(), schedule);
  if (ends.empty()) return;
  for (std::string_view opening = R"(,"jobs":[{"job":)"; const JobEnd& job : ends) {
    out.text(std::exchange(opening, R"(,{"job":)")).whole(job.job);
    if (has_job_names) out.text(R"(,"job_name":)").json_text(instance.job_name(job.job));
    out.text(R"(,"end":)").json_number(job.end);
    if (job.due_date)
      out.text(R"(,"due_date":)")
          .json_number(*job.due_date)
          .text(R"(,"lateness":)")
          .json_number(job.end - *job.due_date);
    out.text("}");
  }
  out.text("]");
}

void write_solution(const Instance::Data& instance, const std::optional<Solution>& solution,
                    TextWriter& out) {
  out.text(R"(,"solution":)");
  if (!solution || solution->sequence.empty()) {
    out.text(solution ? dump_json(solution_to_json(*solution)) : "null");
    return;
  }
  for (std::string_view before = R"({"sequence":[)"; const int job : solution->sequence)
    out.text(std::exchange(before, ",")).whole(job);
  out.text("]}");
  if (instance.job_names.empty()) return;
  for (std::string_view before = R"(,"sequence_names":[)"; const int& job : solution->sequence) {
    if (&solution->sequence.back() - &job >= 16) instance.prefetch_job_name((&job)[16]);
    out.text(std::exchange(before, ",")).json_text(instance.job_name(job));
  }
  out.text("]");
}

}  // namespace

// The JSON library would round a count past 2^64.
std::string list_members(const Result& result, const std::vector<std::string>& job_names) {
  if (result.count.empty()) return "";
  std::string text = R"(,"count":)" + result.count + R"(,"solutions":[)";
  for (const Listed& listed : result.solutions) {
    Json entry = {{"objective", listed.objective}};
    entry.update(solution_members(listed.solution, job_names));
    text.append(&listed == &result.solutions.front() ? "" : ",").append(dump_json(entry));
  }
  return text + "]";
}

void write_json(const Instance& instance, const Result& result, const Sink& sink) {
  Json before = heading_of(instance);
  write_verdict(result, before);
  Json after;
  write_effort(result, after);
  TextWriter out(sink);
  out.text("{").text(members(before));
  write_solution(instance.data(), result.solution, out);
  write_schedule(instance.data(), result.schedule, out);
  out.text(list_members(result, instance.data().job_names));
  out.text(",").text(members(after)).text("}").flush();
}

std::string to_json(const Instance& instance, const Result& result) {
  return gathered([&](const Sink& sink) { write_json(instance, result, sink); });
}

std::string to_json(const Instance& instance, const Evaluation& evaluation) {
  Json json = heading_of(instance);
  json["feasible"] = evaluation.feasible;
  json["reason"] = evaluation.feasible ? Json(nullptr) : Json(evaluation.reason);
  json["objective"] = evaluation.objective;
  return gathered([&](const Sink& sink) {
    TextWriter out(sink);
    write_schedule(instance.data(), evaluation.schedule, out.text("{").text(members(json)));
    out.text("}").flush();
  });
}

}  // namespace wright
