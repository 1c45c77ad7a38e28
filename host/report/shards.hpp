// The results of shards, and their merging.
#pragma once

#include "host/api/solve.hpp"
#include "host/io/field.hpp"

namespace wright {

std::string shard_json(const Instance&, const Solved&);

class ShardMerge {
 public:
  ShardMerge();
  ~ShardMerge();

  // Refuses a result that is no shard's, or is another search's.
  void add(std::string_view bytes);
  // What keeps the shards from a proof; empty if all are there and complete.
  std::string shortfall() const;
  std::string to_json() const;
  std::string to_text() const;

 private:
  struct Part;
  Result combine(const Part*& best) const;

  std::vector<Part> parts_;
};

}  // namespace wright
