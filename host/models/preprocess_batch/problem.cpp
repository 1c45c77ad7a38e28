#include "host/models/checks.hpp"
#include "host/models/preprocess_batch/preprocess_batch.hpp"
#include "host/problem/enumeration_of.hpp"
#include "host/problem/run.hpp"
#include "host/problem/search_tree_of.hpp"

namespace wright::preprocess_batch {
namespace {

// The solutions for each number of steps left. A double counts them without overflowing.
template <class Count>
std::vector<Count> count_ways(const Shop& shop) {
  std::vector<Count> ways(shop.steps() + 1);
  ways[0] = 1;
  Count before = 0;  // the sum over all that a batch of at least one part can leave
  for (int left = shop.steps_in_one_part; left <= shop.steps(); ++left) {
    before += ways[left - shop.steps_in_one_part];
    ways[left] = before * shop.flag_patterns();
  }
  return ways;
}

class PreprocessBatchProblem final : public Problem {
 public:
  explicit PreprocessBatchProblem(Shop shop) : shop_(std::move(shop)) {}

  Outline outline() const override {
    return {.parts = 1.0 * shop_.parts,
            .machines = shop_.machines(),
            .objective = "total-flow-time",
            .due_dates = {shop_.due_date}};
  }

  Evaluation evaluate(const Solution& solution) const override {
    return preprocess_batch::evaluate(shop_, solution);
  }

  // Every part is pre-processed and then waits, on each machine, at least for one practised part.
  double quick_bound() const override {
    double trip = shop_.preprocess_time;
    for (int k = 0; k < shop_.machines(); ++k)
      trip += shop_.unit_times[k] * std::pow(2, -shop_.learning_slopes[k]);
    return shop_.parts * trip;
  }

  std::vector<std::string_view> heuristics() const override { return {"add-batches"}; }
  void run_heuristic(std::string_view /*name*/, Run& run) const override {
    add_batches(shop_, run);
  }

  // Even batches of whole parts, pre-processed once or before every machine.
  void seed(Run& run) const override {
    for (int size = 1; size <= shop_.parts && !(size > 1 && run.stopped()); size *= 2) {
      for (const int again : {0, 1}) {
        Solution solution;
        std::vector<int> flags(shop_.machines(), again);
        flags[0] = 1;
        for (int left = shop_.parts; left > 0; left -= size)
          solution.batches.push_back(std::min(size, left));
        solution.preprocess.assign(solution.batches.size(), flags);
        run.offer(solution);
      }
    }
  }

  double ranks() const override { return count_ways<double>(shop_).back(); }

  std::unique_ptr<Enumeration> enumeration() const override {
    require_enumerable(ranks());
    const Catalogue catalogue = list_types(shop_, false);
    Compiled<kernels::PreprocessBatch> compiled;
    compiled.model.ways = compiled.store.add(count_ways<Rank>(shop_));
    fill_tables(shop_, catalogue, compiled.model, compiled.store);
    return make_enumeration(std::move(compiled), decoder(catalogue));
  }

  std::unique_ptr<SearchTree> search_tree(Run& run) const override {
    const Catalogue catalogue = list_types(shop_, true);
    auto compiled = compile_search(shop_, catalogue, run);
    return compiled
               ? make_search_tree<Order::kStageByStage>(std::move(*compiled), decoder(catalogue))
               : nullptr;
  }

  // The tree leaves out only the types of batch that no feasible schedule has.
  std::unique_ptr<Listing> listing(Run& run) const override { return listing_of(search_tree(run)); }

 private:
  std::function<Solution(const Path&)> decoder(const Catalogue& catalogue) const {
    return [this, catalogue](const Path& path) { return decode(shop_, catalogue, path); };
  }

  Shop shop_;
};

}  // namespace

ModelInfo info() {
  return {.name = "preprocess-batch",
          .fields = {"parts", "step", "due_date", "setup_time", "unit_time", "learning_slope",
                     "deterioration_rate", "preprocess_time", "preprocess_setup_time",
                     "processable_time", "batch_time"},
          .solution_members = {"batches", "preprocess"},
          .generator = generator,
          .read = [](const Field& fields) -> std::unique_ptr<Problem> {
            return std::make_unique<PreprocessBatchProblem>(read_shop(fields));
          }};
}

}  // namespace wright::preprocess_batch
