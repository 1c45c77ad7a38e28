// The baseline for two machines: Algorithm 5 of Li, Jiang and Ruiz (2018), with LB1 to LB6.
#include "bench/studies.hpp"
#include "host/io/document.hpp"
#include "host/models/flow_shop/flow_shop.hpp"
#include "kernels/core/portable.hpp"

namespace wright::bench {
namespace {

class PublishedSearch {
 public:
  PublishedSearch(const flow_shop::Shop& shop, double incumbent)
      : best(incumbent),
        shop_(shop),
        sorted_{shortest_first(shop.times[0]), shortest_first(shop.times[1])} {
    branch({.left = kernels::first_bits(shop.jobs())});
  }

  double best;
  std::uint64_t nodes = 0;

 private:
  struct Prefix {
    kernels::JobSet left;
    int length = 0;
    std::array<double, 2> free_at = {};
    std::array<double, 2> work_done = {};
    double idle = 0;
  };

  double curve(int machine, int position, double work_done) const {
    return shop_.learning.factor(position) *
           std::pow(std::max(1 - work_done / shop_.total_times[machine], 0.0),
                    shop_.learning.work_exponent);
  }

  double forgotten(double idle) const {
    return 1 - std::exp(-shop_.learning.forgetting_rate * idle);
  }

  Prefix append(Prefix prefix, int job) const {
    const auto learning = [&](int k) {
      return std::max(curve(k, prefix.length, prefix.work_done[k]), shop_.learning.threshold);
    };
    prefix.free_at[0] += shop_.times[0][job] * learning(0);
    if (prefix.length > 0) prefix.idle += std::max(prefix.free_at[0] - prefix.free_at[1], 0.0);
    prefix.free_at[1] =
        std::ranges::max(prefix.free_at) +
        shop_.times[1][job] * (learning(1) + (1 - learning(1)) * forgotten(prefix.idle));
    for (const int k : {0, 1}) prefix.work_done[k] += shop_.times[k][job];
    prefix.left &= ~kernels::bit(job);
    ++prefix.length;
    return prefix;
  }

  double bound(const Prefix& prefix) const {
    std::array<double, 2> normal{}, on_curve{};
    double last = kernels::kInfinity;  // the shortest job on machine 2
    for (const int k : {0, 1}) {
      for (int position = prefix.length; const auto& [time, job] : sorted_[k]) {
        if (!kernels::has_bit(prefix.left, job)) continue;
        on_curve[k] += time * curve(k, position++, prefix.work_done[k] + normal[k]);
        normal[k] += time;
        if (k == 1) last = std::min(last, time);
      }
    }
    const double theta = shop_.learning.threshold;
    const double at_end = curve(1, shop_.jobs() - 1, shop_.total_times[1] - last);
    const double now = forgotten(prefix.idle);
    const double most = forgotten(prefix.idle + normal[0]);
    const auto [a, b] = prefix.free_at;
    return std::max({a + on_curve[0] + last * (at_end * (1 - most) + now),
                     a + theta * normal[0] + last * (theta * (1 - most) + now),
                     a + on_curve[0] + last * at_end, a + theta * (normal[0] + last),
                     b + on_curve[1] * (1 - now) + normal[1] * now,
                     b + normal[1] * ((1 - now) * theta + now)});
  }

  void branch(const Prefix& prefix) {
    for (kernels::JobSet untried = prefix.left; untried != 0; untried &= untried - 1) {
      const Prefix child = append(prefix, kernels::lowest_bit(untried));
      ++nodes;
      if (child.left == 0)
        best = std::min(best, child.free_at[1]);
      else if (bound(child) <= best)
        branch(child);
    }
  }

  const flow_shop::Shop& shop_;
  std::array<std::vector<kernels::SortedJob>, 2> sorted_;
};

}  // namespace

void published_search() {
  constexpr int kCount = 20;
  Rows rows = {{"jobs", "published: mean nodes", "ms", "Wright: mean nodes", "ms", "times faster"}};
  for (const int jobs : {8, 10, 11}) {
    std::array<double, 2> nodes{}, seconds{};
    generate({.model = "flow-shop", .sizes = {{.jobs = jobs}}, .count = kCount},
             [&](const Generated& made) {
               const Instance instance = parse_instance(made.json);
               const Result ours =
                   solve(instance, {.method = "bnb", .backend = Backend::kCpu, .threads = 1});
               const flow_shop::Shop shop = sequencing::read_shop(Field(Json::parse(made.json)));
               seconds[0] += least_seconds(1, [&] {
                 double incumbent = kernels::kInfinity;
                 for (const char* name : {"jih", "jsh", "gih", "gsh"})
                   incumbent =
                       std::min(incumbent, solve(instance, {.method = name}).objective.value());
                 const PublishedSearch search(shop, incumbent);
                 require_agreement(search.best, ours.objective.value());
                 nodes[0] += static_cast<double>(search.nodes);
               });
               nodes[1] += static_cast<double>(ours.stats.nodes);
               seconds[1] += ours.stats.seconds;
             });
    rows.push_back({std::to_string(jobs), fmt::format("{:.0f}", nodes[0] / kCount),
                    fmt::format("{:.2f}", 1000 * seconds[0] / kCount),
                    fmt::format("{:.0f}", nodes[1] / kCount),
                    fmt::format("{:.2f}", 1000 * seconds[1] / kCount),
                    fmt::format("{:.0f}", seconds[0] / seconds[1])});
  }
  print(rows);
}

}  // namespace wright::bench
