// Writes and reads the results of shards.
#pragma once

#include "host/api/solve.hpp"
#include "host/io/field.hpp"

namespace wright {

std::string shard_json(const Instance&, const Solved&);
// Refuses a result that is no shard's, or is another search's.
void read_shards(std::string_view bytes, ShardMerge&);

std::string merged_json(const ShardMerge&);
std::string merged_text(const ShardMerge&);

}  // namespace wright
