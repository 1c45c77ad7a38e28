#include "tests/support/cases.hpp"

#include <fstream>
#include <sstream>

namespace wright::test {

bool use_last_gpu() {
  int last = -1;
  for (const auto& gpu : gpu_inventory().gpus)
    if (gpu.fault.empty()) last = gpu.index;
  if (last >= 0) open_gpu(last);
  return last >= 0;
}

std::string source_path(std::string_view relative) {
  return WRIGHT_SOURCE_DIR "/" + std::string(relative);
}

Json data_file(std::string_view relative) {
  return Json::parse(std::ifstream(source_path("data/" + std::string(relative))));
}

Instance instance_of(const Json& document) { return parse_instance(document.dump()); }

Json with(Json document, const Json& changes) {
  document.merge_patch(changes);
  return document;
}

namespace {

std::vector<Case> cases_in(std::string_view file, std::string_view model) {
  std::ifstream lines(source_path("tests/cases/" + std::string(file) + ".jsonl"));
  if (!lines) throw std::runtime_error("no file of cases named " + std::string(file));
  std::vector<Case> cases;
  for (std::string line; std::getline(lines, line);) {
    Json entry = Json::parse(line);
    if (file != model && entry["instance"]["model"] != model) continue;
    const Json& optimum = entry["optimum"];
    cases.push_back({entry["name"], entry["instance"], instance_of(entry["instance"]),
                     optimum.is_null() ? std::nullopt : std::optional(optimum.get<double>()),
                     entry.value("solution", Json())});
  }
  return cases;
}

// The cases of a curve stand together and differ in their machines, so each curve gives another.
std::vector<Case> one_of_each_curve(const std::vector<Case>& all) {
  std::map<std::string, std::vector<Case>> curves;
  for (const Case& known : all)
    curves[known.name.substr(0, known.name.find_first_of("0123456789"))].push_back(known);
  std::vector<Case> chosen;
  for (const auto& [curve, cases] : curves) chosen.push_back(cases.at(chosen.size() % 6));
  return chosen;
}

}  // namespace

std::vector<Case> load_cases(std::string_view files, std::string_view model) {
  std::vector<Case> cases;
  std::istringstream names{std::string(model == "sequencing" ? model : files)};
  for (std::string file; names >> file;)
    std::ranges::move(cases_in(file, model), std::back_inserter(cases));
  if (model == "sequencing" && files == "small") cases = one_of_each_curve(cases);
  if (cases.empty()) throw std::runtime_error("no cases of " + std::string(model));
  return cases;
}

void expect_proved(const Result& result, const std::optional<double>& optimum) {
  ASSERT_EQ(result.status, optimum ? Status::kOptimal : Status::kInfeasible);
  ASSERT_EQ(result.objective.has_value(), optimum.has_value());
  EXPECT_EQ(result.lower_bound, result.objective);
  EXPECT_FALSE(result.stopped_by);
  // The cases are recorded to nine decimals.
  if (optimum) {
    EXPECT_NEAR(*result.objective, *optimum, 1e-9 * (1 + std::abs(*optimum)));
  }
}

std::string refusal(const std::function<void()>& action) {
  try {
    action();
  } catch (const InputError& error) {
    return error.what();
  }
  ADD_FAILURE() << "the input was accepted";
  return "";
}

std::string refusal_of(const Json& document) {
  return refusal([&] { instance_of(document); });
}

}  // namespace wright::test
