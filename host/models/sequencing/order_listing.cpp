#include "host/models/sequencing/order_listing.hpp"

#include <set>

namespace wright::sequencing {
namespace {

// The bound on the worst completion needs times that only the job and the position decide.
constexpr Features kCountedAtOnce =
    kObjectives + Features{kSeveralMachines, kReleaseDates, kTimeByPosition};

class OrderListing final : public Listing {
 public:
  OrderListing(const Shop& shop, std::unique_ptr<SearchTree> tree, Placing placing,
               double valid_below)
      : Listing(std::move(tree), valid_below), shop_(shop), jobs_(shop.jobs()), placing_(placing) {
    for (int job = 0; const int twin : earlier_twins(shop)) {
      kind_of_.push_back(twin < 0 ? static_cast<int>(kinds_.size()) : kind_of_[twin]);
      if (twin < 0) kinds_.emplace_back();
      kinds_[kind_of_.back()].push_back(job++);
    }
  }

  // The start of the key is the jobs at the front, with identical ones in rising order.
  bool find_key(const Path& path, Path& key) const override {
    const bool has_twins = std::ssize(kinds_) < jobs_;
    if (has_twins && !is_in_rising_order(jobs_taken(path))) return false;
    if (placing_ == Placing::kAtBothEnds) {
      key.resize(path.size());
      std::size_t at_front = 0;
      for (const int choice : path) {
        key[at_front] = choice;  // overwritten unless it counts: a branch here is unpredictable
        at_front += choice < jobs_ ? 1 : 0;
      }
      key.resize(at_front);
      if (std::ssize(path) == jobs_)
        for (auto choice = path.rbegin(); choice != path.rend(); ++choice)
          if (*choice >= jobs_) key.push_back(*choice - jobs_);
    } else {
      key = jobs_taken(path);
      if (placing_ == Placing::kLastJobFirst && !key.empty()) {
        std::ranges::rotate(key, key.begin() + 1);
        if (std::ssize(key) < jobs_) key.pop_back();
      }
    }
    if (has_twins) key = in_rising_order(key);
    return true;
  }

  int choices_by_key() const override { return placing_ == Placing::kAtBothEnds ? jobs_ : 0; }
  Count solutions_per_leaf() const override { return orders_like(all_jobs(jobs_)); }
  Solution decode(const Path& key) const override { return solution_of(key); }

  void for_each_alike(const Path& first,
                      const std::function<bool(const Path&)>& visit) const override {
    for (Sequence order = first; visit(order) && advance(order);) {
    }
  }

  // No job that is left ends later than if they all waited for the last release, and then passed
  // through the shop one at a time, the longest at the slowest pace. No objective falls as an end
  // rises.
  std::optional<Count> count_if_all_below(const Path& path, double cutoff) const override {
    if (placing_ != Placing::kFromTheFront || !shop_.fits(kCountedAtOnce)) return std::nullopt;
    const Sequence order = sequence_of_choices(path, all_jobs(jobs_));
    std::vector<double> ends = job_ends_of(shop_, order);
    ends.resize(path.size());
    double latest = ends.empty() ? 0 : ends.back();
    std::vector<double> trips;
    for (const int job : std::span(order).subspan(path.size())) {
      latest = std::max(latest, shop_.release(job));
      double& trip = trips.emplace_back();
      for (const std::vector<double>& times : shop_.times) trip += times[job];
    }
    std::ranges::sort(trips, std::greater{});
    for (int position = static_cast<int>(path.size()); const double trip : trips)
      latest += trip * shop_.pace_at(position++);
    ends.resize(jobs_, latest * (1 + 1e-14));
    if (objective_of(shop_, order, ends) >= cutoff) return std::nullopt;
    return orders_like(std::span(order).first(path.size()));
  }

 private:
  // In the order of the choices.
  Sequence jobs_taken(Path path) const {
    if (placing_ == Placing::kAtBothEnds) {
      for (int& choice : path) choice %= jobs_;
      return path;
    }
    path.resize(std::min<std::size_t>(path.size(), jobs_));  // one tree ends with a choice of one
    for (kernels::JobSet left = kernels::first_bits(jobs_); int& choice : path)
      left ^= kernels::bit(choice = kernels::nth_bit(left, choice));
    return path;
  }

  // Each job is replaced by the lowest one of its kind that has not come yet.
  Sequence in_rising_order(Sequence jobs) const {
    std::vector<int> used(kinds_.size());
    for (int& job : jobs) job = kinds_[kind_of_[job]][used[kind_of_[job]]++];
    return jobs;
  }

  // The CPU's trees take no other path, but a GPU and the cut into shards may.
  bool is_in_rising_order(const Sequence& jobs) const { return in_rising_order(jobs) == jobs; }

  // The whole orders that start with these kinds of job.
  Count orders_like(std::span<const int> start) const {
    Count count(1);
    std::vector<std::uint32_t> used(kinds_.size());
    for (const int job : start) count *= kinds_[kind_of_[job]].size() - used[kind_of_[job]]++;
    for (std::uint32_t left = jobs_ - start.size(); left > 1; --left) count *= left;
    return count;
  }

  // To the next order with the same kind of job at each position. False after the last.
  bool advance(Sequence& order) const {
    if (std::ssize(kinds_) == jobs_) return false;
    std::vector<std::set<int>> later(kinds_.size());
    for (int position = jobs_ - 1; position >= 0; --position) {
      std::set<int>& alike = later[kind_of_[order[position]]];
      const auto next = std::next(alike.insert(order[position]).first);
      if (next == alike.end()) continue;
      order[position] = alike.extract(next).value();
      for (int& job : std::span(order).subspan(position + 1))
        job = later[kind_of_[job]].extract(later[kind_of_[job]].begin()).value();
      return true;
    }
    return false;
  }

  const Shop& shop_;
  int jobs_;
  Placing placing_;
  std::vector<Sequence> kinds_;  // sets of identical jobs
  std::vector<int> kind_of_;
};

}  // namespace

std::unique_ptr<Listing> list_orders(const Shop& shop, std::unique_ptr<SearchTree> tree,
                                     Placing placing, double valid_below) {
  return std::make_unique<OrderListing>(shop, std::move(tree), placing, valid_below);
}

}  // namespace wright::sequencing
