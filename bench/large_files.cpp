// A million jobs through the command line: read, solved by a rule, and written.
#include <filesystem>
#include <fstream>

#include "bench/studies.hpp"

namespace wright::bench {

// WRIGHT_OTHER names another build's program, to be timed beside this one.
void large_files() {
  constexpr int kJobs = 1'000'000;
  const std::string stem = WRIGHT_BINARY_DIR "/million";
  Random random(1);
  std::ofstream(stem + ".json")
      << R"({"model":"single-machine","objective":"total-completion","processing_time":)"
      << random_list(random, kJobs, 1, 100) << "}";
  if (std::ofstream table(stem + ".csv"); table << "job,time\n")
    for (int job = 1; job <= kJobs; ++job)
      table << 'J' << job << ',' << random.between(1, 100) << '\n';

  std::vector<std::string> programs = {WRIGHT_BINARY_DIR "/wright"};
  if (const char* other = std::getenv("WRIGHT_OTHER"))  // NOLINT(concurrency-mt-unsafe)
    programs.emplace_back(other);
  Rows rows = {{"input and flags", "seconds", "WRIGHT_OTHER"}};
  for (const std::string input : {".json --json", ".json", ".csv --json"}) {
    rows.push_back({"million" + input});
    for (const std::string& program : programs) {
      const std::string command = fmt::format("{0} solve {1}{2} > {1}.out", program, stem, input);
      rows.back().push_back(fmt::format("{:.2f}", least_seconds(3, [&] {
                                          // NOLINTNEXTLINE(bugprone-command-processor,concurrency-mt-unsafe)
                                          if (std::system(command.c_str()) != 0)
                                            throw std::runtime_error("failed: " + command);
                                        })));
    }
    rows.back().resize(3);
  }
  for (const char* extension : {".json", ".csv", ".out"}) std::filesystem::remove(stem + extension);
  print(rows);
}

}  // namespace wright::bench
