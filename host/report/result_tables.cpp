#include "host/report/result_tables.hpp"

#include <map>

namespace wright {

void ResultTables::add(const Json& result) {
  Json row = {{"instance", result["instance"]}};
  row.update(result.value("sweep", Json::object()));
  summary_.labels = row.size();
  for (const char* field :
       {"status", "feasible", "reason", "objective", "lower_bound", "gap", "method"})
    // A swept objective has taken that name.
    if (result.contains(field))
      row[row.contains(field) ? std::string(field) + "_value" : field] = result[field];
  if (result.contains("stats"))
    for (const char* field : {"evaluated", "nodes", "seconds"}) row[field] = result["stats"][field];
  summary_.add(row);
  if (!summary_only_) add_schedule(result);
}

void ResultTables::add_schedule(const Json& result) {
  std::map<Json, Json> jobs;
  for (const Json& job : result.value("jobs", Json::array())) jobs[job["job"]] = job;
  for (const Json& activity : result["schedule"]) {
    Json row = {{"instance", result["instance"]}};
    for (const char* field : {"kind", "job", "job_name", "batch", "stage", "machine",
                              "machine_name", "worker", "start", "end"})
      if (activity.contains(field)) row[field] = activity[field];
    if (const auto job = jobs.find(activity.value("job", Json())); job != jobs.end()) {
      row["job_end"] = job->second["end"];
      for (const char* field : {"due_date", "lateness"})
        if (job->second.contains(field)) row[field] = job->second[field];
    }
    schedule_.add(row);
  }
}

std::string ResultTables::file(Format format) const {
  // With no schedule, the summary at least says why.
  if (schedule_.rows.empty()) return table_file({summary_}, format);
  return table_file({schedule_, summary_}, format);
}

std::string result_file(const std::string& json, Format format) {
  if (format == Format::kJson) return json + "\n";
  ResultTables tables(false);
  tables.add(Json::parse(json));
  return tables.file(format);
}

}  // namespace wright
