// Two MPI ranks of one thread against one.
#include "bench/command.hpp"
#include "bench/studies.hpp"

namespace wright::bench {

void ranks() {
  Rows rows = {{"search", "one rank s", "two ranks s", "times"}};
  const auto measure = [&](const char* label, const char* generate, const char* method) {
    std::vector<Json> results;
    for (const int count : {1, 2})
      results.push_back(result_of(
          fmt::format("'{0}/wright' generate {1} | mpirun --allow-run-as-root -n {2} "
                      "'{0}/wright-mpi' solve - --method {3} --backend cpu --threads 1 --json",
                      WRIGHT_BINARY_DIR, generate, count, method)));
    require_agreement(results[0]["objective"], results[1]["objective"]);
    const double one = results[0]["stats"]["seconds"];
    const double two = results[1]["stats"]["seconds"];
    rows.push_back({label, fmt::format("{:.2f}", one), fmt::format("{:.2f}", two),
                    fmt::format("{:.2f}", one / two)});
  };
  measure("enumeration of 33 parts", "single-batch --parts 33 --set due_date=null", "exhaustive");
  measure("ta017", "flow-shop --taillard-instance 17", "bnb");
  print(rows);
}

}  // namespace wright::bench
