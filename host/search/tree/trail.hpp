// The links of the expanded nodes, from which any open node's path can be read back. They stay in
// the back end's memory.
#pragma once

#include <map>

#include "host/problem/search_tree.hpp"

namespace wright {

class Trail {
 public:
  explicit Trail(kernels::FrontierOps& ops) : ops_(ops) {}

  std::size_t bytes() const { return capacity_ * sizeof(kernels::Link); }
  std::uint32_t next_index(int stage) { return stages_[stage].count; }
  // Room for so many more links, which the caller fills.
  kernels::Link* extend(int stage, std::size_t count);

  // A node's descendants lie in later stages, so with no open node beyond `stage`, nothing
  // refers to the links from there on. This is what bounds the memory of going deepest-first.
  void forget_from(int stage);

  // Fetches each page of links that it needs once. Valid while the trail does not change.
  class Reader {
   public:
    explicit Reader(const Trail& trail) : trail_(trail) {}
    Path path_of(kernels::Link);

   private:
    const Trail& trail_;
    std::map<int, std::vector<std::vector<kernels::Link>>> pages_;
  };

 private:
  struct Stage {
    kernels::NodeMemory links;
    std::uint32_t count = 0;
    std::size_t capacity = 0;
  };

  kernels::FrontierOps& ops_;
  std::map<int, Stage> stages_;
  std::size_t capacity_ = 0;
};

}  // namespace wright
