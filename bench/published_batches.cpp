// The two batch papers' printed values beside ours, as Markdown.
#include <fstream>
#include <numeric>

#include "bench/studies.hpp"
#include "host/io/document.hpp"

namespace wright::bench {
namespace {

Json printed_results(const std::string& model) {
  return Json::parse(std::ifstream(WRIGHT_SOURCE_DIR "/data/" + model + "/published-results.json"));
}

std::string optimum_at(const std::string& file, const std::string& step) {
  const Result result = solve(load(file, {{"step", step}}));
  if (result.status != Status::kOptimal) throw std::runtime_error(file + " was not proved");
  return fmt::format("{:.2f}", *result.objective);
}

void print_row(const std::string& model, const std::string& set, double printed,
               const Solution& solution, const std::string& fine_step) {
  const std::string file = model + "/" + set + ".json";
  const Evaluation ours = evaluate(load(file, {{"step", fine_step}}), solution);
  fmt::print("| {} | {:.1f} | {:.1f}{} | {} | {} |\n", set.substr(3), printed, ours.objective,
             ours.feasible ? "" : " (infeasible)", optimum_at(file, "1"),
             optimum_at(file, fine_step));
}

void print_heading(const std::string& model, const std::string& fine_step) {
  fmt::print(
      "\n{}\n\n| set | published | ours at its solution | optimum, step 1 | optimum, step {} |\n| "
      "--- | ---: | ---: | ---: | ---: |\n",
      model, fine_step);
}

}  // namespace

void published_batches() {
  print_heading("operator-batch", "0.1");
  for (const Json& row : printed_results("operator-batch")) {
    if (row["table"] == 3) continue;  // one set, by number of batches
    Solution solution{.batches = row["batches"], .operators = row["operators"]};
    if (row["instance"] == "set16")
      solution.batches.insert(solution.batches.begin() + 2, 5.3);  // left out in print
    // The printed sizes are rounded; the batch made last takes up the difference.
    solution.batches[0] +=
        100 - std::accumulate(solution.batches.begin(), solution.batches.end(), 0.0);
    // The paper's row 12a fits set 14 without learning.
    print_row("operator-batch",
              row["instance"] == "set12a" ? "set14a" : row["instance"].get<std::string>(), row["F"],
              solution, "0.1");
  }
  print_heading("preprocess-batch", "0.01");
  for (const Json& row : printed_results("preprocess-batch"))
    print_row("preprocess-batch", fmt::format("set{:02}", row["dataset"].get<int>()),
              row["objective"],
              {.batches = row["solution"]["batches"], .preprocess = row["solution"]["preprocess"]},
              "0.01");
}

}  // namespace wright::bench
