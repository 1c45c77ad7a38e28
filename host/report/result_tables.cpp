#include "host/report/result_tables.hpp"
#include "host/report/json.hpp"

#include <map>

namespace wright {

void ResultTables::add(const Json& result, const std::string& count) {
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
  // Spreadsheets keep 15 digits of a number.
  if (!count.empty()) row["count"] = count.size() <= 15 ? Json::parse(count) : Json(count);
  summary_.add(row);
  if (summary_only_) return;
  add_schedule(result);
  for (int place = 0; const Json& listed : result.value("solutions", Json::array())) {
    Json cells = {
        {"instance", result["instance"]}, {"place", ++place}, {"objective", listed["objective"]}};
    cells.update(solution_cells(listed));
    solutions_.add(cells);
  }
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
  if (!solutions_.rows.empty()) return table_file({solutions_, schedule_, summary_}, format);
  return table_file({schedule_, summary_}, format);
}

std::string result_file(const std::string& json, Format format, const std::string& count) {
  if (format == Format::kJson) return json + "\n";
  ResultTables tables(false);
  tables.add(Json::parse(json), count);
  return tables.file(format);
}

}  // namespace wright
