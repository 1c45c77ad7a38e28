// What a model offers for lists, counts and fronts.
//
// A solution's key is a list of numbers. Keys in dictionary order are solutions in the order of
// enumeration, so they break ties alike on every back end.
#pragma once

#include <functional>

#include "host/problem/count.hpp"
#include "host/problem/search_tree.hpp"
#include "kernels/core/staircase.hpp"

namespace wright {

class Run;
using kernels::ValuePair;

// A tree that drops no solution because another is as good, and how its leaves stand for solutions.
// Here each leaf is one solution, and its path is its key.
class Listing {
 public:
  // Some trees are built for one cutoff, and hold only below it.
  explicit Listing(std::shared_ptr<const SearchTree> tree, double valid_below = kernels::kInfinity)
      : tree_(std::move(tree)), valid_below_(valid_below) {}
  virtual ~Listing() = default;

  const std::shared_ptr<const SearchTree>& tree() const { return tree_; }
  double valid_below() const { return valid_below_; }

  // Finds a start of a key that no solution below the path comes before. For a leaf it is the key
  // of its first solution. False if another path stands for the same solutions.
  virtual bool find_key(const Path& path, Path& key) const {
    key = path;
    return true;
  }
  // If a node may branch in two ways: the choices below this number are those that extend its key.
  virtual int choices_by_key() const { return 0; }

  virtual Count solutions_per_leaf() const { return Count(1); }
  // Visits the keys of a leaf's solutions in order, from the first, until `visit` returns false.
  virtual void for_each_alike(const Path& first,
                              const std::function<bool(const Path&)>& visit) const {
    visit(first);
  }
  virtual Solution decode(const Path& key) const { return tree_->decode(key); }
  // The solutions below the path, if a quick test shows that all of them are below the cutoff.
  virtual std::optional<Count> count_if_all_below(const Path& /*path*/, double /*cutoff*/) const {
    return std::nullopt;
  }

 private:
  std::shared_ptr<const SearchTree> tree_;
  double valid_below_;
};

// A solution of a list or a front. In a list the second value is 0.
struct Found {
  ValuePair values = {};
  Path key = {};
  Solution solution = {};
};

// One problem under two objectives.
class TradeOff {
 public:
  // Its paths are keys. Its dominates() holds for both objectives at once.
  struct Tree {
    std::shared_ptr<const SearchTree> tree;
    ValuePair (*least)(const std::byte* node);  // of any completion; exact at a leaf
  };

  virtual ~TradeOff() = default;

  // The plain evaluator's values. It is an internal error if they disagree with the given ones.
  virtual ValuePair confirmed(const Solution&, ValuePair) const = 0;
  // Heuristics. `offer` returns whether the solution has joined the front.
  virtual void explore(const Run&, const std::function<bool(const Found&)>& offer) const = 0;
  // The tree drops what the known levels beat. Throws TooLarge and RunStopped.
  virtual Tree tree(const std::vector<ValuePair>& known, bool uses_bounds, const Run&) const = 0;
};

}  // namespace wright
