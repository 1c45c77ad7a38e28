// Algorithm 1 of the paper: for one batch, two, and so on, take the fewest pre-processings that
// are feasible, and stop when the flow time no longer falls. Each case is solved exactly.
#include <algorithm>

#include "host/models/preprocess_batch/preprocess_batch.hpp"
#include "host/problem/run.hpp"
#include "host/problem/search_tree_of.hpp"

namespace wright::preprocess_batch {
namespace {

// The most steps that so many batches, one of them made first, hold with exactly so many extra
// flags; negative if they cannot have that many.
std::vector<int> capacities(const Shop& shop, const Catalogue& catalogue, int batches,
                            int extra_flags) {
  constexpr int kImpossible = -1'000'000'000;
  std::array<std::vector<int>, 2> largest;  // of the ordinary types and the opening ones, by flags
  largest.fill(std::vector(shop.machines(), 0));
  for (int type = 0; type < std::ssize(catalogue.types); ++type) {
    int& size = largest[type < catalogue.ordinary ? 0 : 1][catalogue.types[type].extra_flags];
    size = std::max(size, catalogue.types[type].size);
  }
  const int row = extra_flags + 1;
  std::vector<int> most(static_cast<std::size_t>(batches + 1) * row, kImpossible);
  most[0] = 0;
  for (int count = 1; count <= batches; ++count)
    for (int flags = 0; flags <= extra_flags; ++flags)
      for (int own = 0; own <= std::min(flags, shop.machines() - 1); ++own)
        if (const int size = largest[count == 1 ? 1 : 0][own]; size > 0)
          most[count * row + flags] =
              std::max(most[count * row + flags], most[(count - 1) * row + flags - own] + size);
  return most;
}

}  // namespace

void add_batches(const Shop& shop, Run& run) {
  const Catalogue catalogue = list_types(shop, true);
  Run unrestricted(run.problem(), run);
  const auto tables = compile_search(shop, catalogue, unrestricted);
  if (!tables || !unrestricted.solution()) return;
  const auto decoder = [&](const Path& path) { return decode(shop, catalogue, path); };

  double best = kernels::kInfinity;
  for (int batches = 1; batches <= shop.parts && !run.stopped(); ++batches) {
    Run own(run.problem(), run);
    for (int flags = 0;
         flags <= batches * (shop.machines() - 1) && !own.solution() && !run.stopped(); ++flags) {
      const std::vector<int> most_steps = capacities(shop, catalogue, batches, flags);
      if (most_steps.back() < shop.steps()) continue;
      Compiled<kernels::PreprocessBatchSearch> restricted{tables->model, tables->store.copy()};
      restricted.model.fixed_batches = batches;
      restricted.model.fixed_extra_flags = flags;
      restricted.model.steps_in_one_part = shop.steps_in_one_part;
      restricted.model.most_steps = restricted.store.add(most_steps);
      restricted.link();
      own.solve_tree(*make_search_tree<Order::kStageByStage>(std::move(restricted), decoder));
    }
    if (!own.solution()) continue;
    if (own.objective() >= best * (1 - 1e-12)) return;
    best = own.objective();
    run.offer(own.solution().value());
  }
}

}  // namespace wright::preprocess_batch
