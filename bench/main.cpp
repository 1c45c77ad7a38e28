#include <algorithm>
#include <chrono>
#include <cmath>
#include <iostream>
#include <map>
#include <span>

#include "bench/studies.hpp"
#include "host/report/text.hpp"
#include "host/study/hardware_bench.hpp"

namespace wright::bench {

Instance load(const std::string& relative, Overrides overrides) {
  return read_instance(WRIGHT_SOURCE_DIR "/data/" + relative, {.overrides = std::move(overrides)});
}

double least_seconds(int repeats, const std::function<void()>& action) {
  std::chrono::duration<double> least = std::chrono::hours(1000);
  for (int i = 0; i < repeats; ++i) {
    const auto started = std::chrono::steady_clock::now();
    action();
    least = std::min<decltype(least)>(least, std::chrono::steady_clock::now() - started);
  }
  return least.count();
}

void require_agreement(double a, double b) {
  if (!(std::abs(a - b) <= 1e-9 * (1 + std::abs(a))))
    throw std::runtime_error(fmt::format("two methods disagree: {} and {}", a, b));
}

void print(const Rows& rows) { std::cout << aligned(rows) << std::flush; }

}  // namespace wright::bench

int main(int argc, char** argv) try {
  using namespace wright::bench;
  const std::map<std::string, void (*)()> studies = {
      {"compositions", composition_enumeration},
      {"single-batch", single_batch_sizes},
      {"published-search", published_search},
      {"two-machines", two_machines},
      {"five-machines", five_machines},
      {"heuristics", heuristic_times},
      {"single-machine", single_machine},
      {"taillard", taillard},
      {"batch-flow-shops", batch_flow_shops},
      {"partial-forgetting", partial_forgetting},
      {"published-batches", published_batches},
      {"flexible-flow-shop", flexible_flow_shop},
      {"shapes", shapes},
      {"large-shops", large_shops},
      {"sequencing", sequencing},
      {"sequencing-sizes", sequencing_sizes},
      {"landscapes", landscapes},
      {"lists", lists},
      {"fronts", fronts},
      {"large-files", large_files},
      {"ranks", ranks},
      {"census", census},
  };
  const std::span names(argv + 1, argv + argc);
  if (names.empty() ||
      !std::ranges::all_of(names, [&](char* name) { return studies.contains(name); })) {
    std::cerr << "usage: wright-benchmarks STUDY...\nstudies:";
    for (const auto& study : studies) std::cerr << ' ' << study.first;
    std::cerr << '\n';
    return 2;
  }
  std::cout << wright::hardware_text(wright::this_machine());
  for (const char* name : names) {
    std::cout << '\n' << name << '\n';
    studies.at(name)();
  }
  return 0;
} catch (const std::exception& error) {
  std::cerr << error.what() << '\n';
  return 1;
}
