// Steers a search that expands nodes in bulk, on a CPU or a GPU. It finishes one stage before the
// next, so that equal states meet and merge; when memory runs short it goes deepest-first instead.
#pragma once

#include "host/search/tree/node_store.hpp"
#include "host/search/tree/trail.hpp"

namespace wright {

class Frontier {
 public:
  // Merging would drop solutions, so keeping them all switches it off.
  enum class Keep : std::uint8_t { kBest, kEverySolution };

  // With a `beam_width`, keeps only that many nodes of each stage: a heuristic.
  Frontier(const SearchTree&, kernels::FrontierOps&, std::size_t beam_width = 0,
           Keep = Keep::kBest);

  void add(const std::vector<OpenNode>&, double cutoff);
  bool empty() const { return store_.stages().empty(); }
  // Expands some nodes of one stage.
  void step(double cutoff);
  // Those kept of what add() and step() have met since the last call, with objectives as bounds.
  std::vector<OpenNode> take_solutions() { return std::exchange(solutions_, {}); }
  std::vector<OpenNode> give_away(double cutoff);

  std::uint64_t nodes() const { return nodes_; }
  std::size_t open_count() const;
  double open_bound() const;
  void for_each_open(const kernels::NodeVisitor&) const;

 private:
  template <class Visit>
  void for_each_block(Visit visit) const {
    for (const auto& [stage, blocks] : store_.stages())
      for (const NodeStore::Block& block : blocks) visit(block);
  }

  std::vector<kernels::NodeHeader> headers(const std::byte* nodes, std::size_t count) const;
  std::size_t bytes_used() const { return store_.bytes() + trail_.bytes(); }
  std::size_t parents_per_step(int stage) const;
  void note_solution(OpenNode);

  const SearchTree& tree_;
  kernels::FrontierOps& ops_;
  std::size_t beam_width_;
  Keep keep_;
  std::size_t beam_taken_ = 0;  // from the current stage
  std::size_t node_bytes_;
  std::size_t budget_;
  std::size_t largest_chunk_;
  std::size_t chunk_;  // children per step
  NodeStore store_;
  Trail trail_;
  std::vector<OpenNode> solutions_;
  std::uint64_t nodes_ = 0;
};

}  // namespace wright
