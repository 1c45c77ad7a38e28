// Enumeration of single-batch: the P-algorithm as published against Wright's paths.
#include <cmath>

#include "bench/studies.hpp"
#include "host/api/solve.hpp"
#include "host/models/single_batch/single_batch.hpp"
#include "host/search/workers/hardware.hpp"

namespace wright::bench {
namespace {

// Scores each composition from scratch. It is spared the paper's storing of them all.
double published_algorithm(const single_batch::Shop& shop) {
  const single_batch::Operator untrained(shop);
  double best = kernels::kInfinity;
  for (std::uint64_t cuts = 0; cuts < kernels::bit(shop.parts - 1); ++cuts) {
    single_batch::Operator worker = untrained;
    double cost = 0;
    for (std::uint64_t ends = cuts | kernels::bit(shop.parts - 1); ends != 0; ends &= ends - 1) {
      const int done = kernels::lowest_bit(ends) + 1;
      const int size = done - worker.parts_done();
      cost += (shop.setup_time + worker.unit_time() * size) * done;
      if (done < shop.parts) worker.make(size);
    }
    best = std::min(best, cost - shop.setup_time * shop.parts);
  }
  return best;
}

Instance base_instance(int parts) {
  return load("single-batch/paper.json", {{"parts", std::to_string(parts)}, {"due_date", "null"}});
}

}  // namespace

void composition_enumeration() {
  constexpr int kPublishedParts = 22;
  double optimum = 0;
  const double published = least_seconds(
      3, [&] { optimum = published_algorithm({kPublishedParts, {}, 0.5, 1, 0.9, 0.1, 1.1, 100}); });
  require_agreement(optimum, solve(base_instance(kPublishedParts)).objective.value());

  Rows rows = {{"path", "parts", "ns per composition", "times published"}};
  const auto add = [&](const char* path, int parts, double seconds) {
    const double each = std::ldexp(seconds, 1 - parts);
    rows.push_back({path, std::to_string(parts), fmt::format("{:.3f}", 1e9 * each),
                    fmt::format("{:.0f}", std::ldexp(published, 1 - kPublishedParts) / each)});
    return each;
  };
  const auto measure = [&](const char* path, int parts, Backend backend, int threads, Lanes lanes) {
    const Instance instance = base_instance(parts);
    const Options options{.method = "exhaustive", .backend = backend, .threads = threads};
    return add(path, parts, least_seconds(3, [&] { solve_with(instance, options, lanes); }));
  };
  add("as published", kPublishedParts, published);
  measure("scalar, shared prefixes", 26, Backend::kCpu, 1, Lanes::kScalar);
  const double one = measure("vector, 1 thread", 31, Backend::kCpu, 1, Lanes::kVector);
  const double two = measure("vector, 2 threads", 31, Backend::kCpu, 2, Lanes::kVector);
  if (gpu_inventory().fault.empty()) measure("cuda", 34, Backend::kCuda, 1, Lanes::kVector);
  print(rows);
  fmt::print("two threads are {:.2f} times one\n", one / two);
}

}  // namespace wright::bench
