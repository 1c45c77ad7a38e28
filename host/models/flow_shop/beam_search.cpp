// Iterative beam search from both ends (Libralesso, Focke, Secardin and Jost 2022).
#include "host/models/flow_shop/measures.hpp"
#include "host/problem/random.hpp"
#include "host/problem/run.hpp"
#include "kernels/models/flow_shop/beam_children.hpp"

namespace wright::flow_shop {
namespace {

using kernels::BeamChild;
using kernels::BeamMachine;
using kernels::BeamShop;

// One beam, a node at a time, so that it can pause anywhere.
class Beam {
 public:
  // `jitter` is about 1, and varies the guide.
  Beam(const BeamShop& shop, int jobs, std::size_t width, double jitter)
      : shop_(shop),
        jobs_(jobs),
        width_(width),
        idle_weight_(std::pow(std::min(jitter * shop.machines / jobs, 0.6), 3)),
        machines_(width * shop.machines),
        old_machines_(machines_),
        left_(width * shop.words),
        old_left_(left_),
        children_(2 * width + jobs) {
    for (int job = 0; job < jobs; ++job) {
      left_[job / kPerWord] |= 1 << job % kPerWord;
      for (int k = 0; k < shop.machines; ++k) machines_[k].work += time(k, job);
    }
    double work = 1e-6;
    for (int k = 0; k < shop.machines; ++k) work += machines_[k].work;
    guide_.mean_time = static_cast<float>(jitter * work / jobs / shop.machines);
    guide_.is_soft = jobs >= 7 * jitter * shop.machines;
    begin_depth();
  }

  bool is_over() const { return count_ == 0 || std::ssize(trail_) == jobs_; }

  bool was_ever_full() const { return was_ever_full_; }

  void expand_one(double limit) {
    guide_.limit = static_cast<float>(limit);
    kept_ = kernels::score_beam_children(shop_, &machines_[next_ * shop_.machines],
                                         &left_[next_ * shop_.words], guide_,
                                         static_cast<int>(next_), &children_[kept_]) -
            children_.data();
    if (kept_ >= 2 * width_) keep_the_best();
    if (++next_ == count_) descend();
  }

  // Empty if every node was pruned.
  Sequence best() const {
    Sequence ends[2];
    for (int depth = count_ == 0 ? -1 : jobs_ - 1, node = 0; depth >= 0; --depth) {
      const BeamChild& child = trail_[depth][node];
      ends[child.end].push_back(child.job);
      node = child.parent;
    }
    ends[1].insert(ends[1].begin(), ends[0].rbegin(), ends[0].rend());
    return ends[1];
  }

 private:
  static constexpr int kPerWord = BeamShop::kJobsPerWord;

  float time(int k, int job) const {
    return shop_.times[(job / kPerWord * shop_.machines + k) * kPerWord + job % kPerWord];
  }

  // They keep their order, so that their parents are read in one pass.
  void keep_the_best() {
    was_ever_full_ = true;
    guides_.clear();
    for (std::size_t i = 0; i < kept_; ++i) guides_.push_back(children_[i].guide);
    std::ranges::nth_element(guides_, guides_.begin() + static_cast<int>(width_));
    guide_.worst = guides_[width_];
    auto ties =
        std::count(guides_.begin(), guides_.begin() + static_cast<int>(width_), guide_.worst);
    for (const BeamChild child : std::span(children_.data(), std::exchange(kept_, 0))) {
      children_[kept_] = child;
      kept_ += child.guide < guide_.worst || (child.guide == guide_.worst && ties-- > 0) ? 1 : 0;
    }
  }

  void descend() {
    if (std::ssize(trail_) + 1 == jobs_) width_ = 1;
    if (kept_ > width_) keep_the_best();
    const std::span chosen(children_.data(), count_ = std::exchange(kept_, 0));
    trail_.emplace_back(chosen.begin(), chosen.end());
    std::swap(machines_, old_machines_);
    std::swap(left_, old_left_);
    for (std::size_t node = 0; node < count_; ++node) make_node(chosen[node], node);
    begin_depth();
  }

  void begin_depth() {
    const auto depth = static_cast<int>(trail_.size());
    const double later = jobs_ - 1 - depth;
    next_ = 0;
    guide_.worst = INFINITY;
    guide_.per_idle = static_cast<float>(idle_weight_ * later / (depth + 1));
    guide_.end = depth % 2;
    guide_.foresight = static_cast<float>(std::min(later / 10, 1.0));
    float bound = 0;
    for (const BeamMachine& machine : std::span(machines_.data(), shop_.machines))
      bound = std::max(bound, machine.free[0] + machine.work + machine.free[1]);
    guide_.level =
        bound + guide_.mean_time * static_cast<float>(std::max(shop_.machines - 2 * depth, 0));
  }

  void make_node(const BeamChild& child, std::size_t node) {
    const auto parent = static_cast<std::size_t>(child.parent);
    BeamMachine* machines = &machines_[node * shop_.machines];
    std::copy_n(&old_machines_[parent * shop_.machines], shop_.machines, machines);
    std::copy_n(&old_left_[parent * shop_.words], shop_.words, &left_[node * shop_.words]);
    left_[node * shop_.words + child.job / kPerWord] ^= 1 << child.job % kPerWord;
    float clock = 0;
    for (int i = 0; i < shop_.machines; ++i) {
      const int k = child.end == 0 ? i : shop_.machines - 1 - i;
      const float own = time(k, child.job);
      machines[k].free[child.end] = clock = std::max(clock, machines[k].free[child.end]) + own;
      machines[k].busy[child.end] += own;
      machines[k].work -= own;
    }
  }

  BeamShop shop_;
  int jobs_;
  std::size_t width_;
  double idle_weight_;
  kernels::BeamGuide guide_{};
  std::vector<BeamMachine> machines_, old_machines_;  // by node and machine
  std::vector<std::uint16_t> left_, old_left_;        // by node and word
  std::vector<BeamChild> children_;
  std::vector<float> guides_;
  std::vector<std::vector<BeamChild>> trail_;  // by depth and node
  std::size_t count_ = 1;                      // of nodes
  bool was_ever_full_ = false;
  std::size_t next_ = 0;
  std::size_t kept_ = 0;  // of children
};

class BeamSearch final : public Improver {
 public:
  BeamSearch(const Ticks& ticks, std::unique_ptr<Improver> local_search, std::uint64_t seed)
      : local_search_(std::move(local_search)),
        random_(seed),
        tick_(ticks.tick),
        jobs_(static_cast<int>(ticks.times[0].size())),
        shop_{nullptr, (jobs_ - 1) / BeamShop::kJobsPerWord + 1,
              static_cast<int>(ticks.times.size())},
        width_(1 + random_.fraction()) {
    for (int word = 0; word < shop_.words; ++word)
      for (const std::vector<double>& row : ticks.times)
        for (int job = word * BeamShop::kJobsPerWord; job < (word + 1) * BeamShop::kJobsPerWord;
             ++job)
          times_.push_back(job < jobs_ ? static_cast<float>(row[job]) : 0);
    shop_.times = times_.data();
  }

  void improve(Run& run, std::uint64_t effort) override {
    const auto local_effort = effort / 5;
    local_search_->improve(run, local_effort);
    const double per_node = 15 + shop_.machines * (5 + shop_.words) / 4.0;
    credit_ += static_cast<double>(effort - local_effort);
    for (int nodes = 1; credit_ > 0 && (nodes % 64 != 0 || !run.stopped()); ++nodes) {
      credit_ -= per_node;
      if (!beam_) begin_beam();
      beam_->expand_one(run.objective() / tick_ - 0.5);
      if (!beam_->is_over()) continue;
      if (const Sequence best = beam_->best(); !best.empty()) run.offer(solution_of(best));
      if (beam_->was_ever_full()) width_ *= 2;
      beam_.reset();
    }
  }

 private:
  void begin_beam() {
    constexpr double kMostBytes = 64 << 20;
    const std::size_t bytes =
        (jobs_ + 2) * sizeof(BeamChild) + 2 * sizeof(BeamMachine) * shop_.machines;
    width_ = std::min(width_, kMostBytes / static_cast<double>(bytes));
    credit_ -= width_;
    beam_.emplace(shop_, jobs_, static_cast<std::size_t>(width_), 0.85 + 0.3 * random_.fraction());
  }

  std::unique_ptr<Improver> local_search_;
  Random random_;
  double tick_;
  int jobs_;
  BeamShop shop_;
  std::vector<float> times_;
  double width_;
  double credit_ = 0;  // effort that is given but not yet spent
  std::optional<Beam> beam_;
};

}  // namespace

std::unique_ptr<Improver> make_beam_search(const Ticks& ticks,
                                           std::unique_ptr<Improver> local_search,
                                           std::uint64_t seed) {
  return std::make_unique<BeamSearch>(ticks, std::move(local_search), seed);
}

}  // namespace wright::flow_shop
