// Writes and reads the results of shards.
#pragma once

#include "host/api/solve.hpp"
#include "host/io/field.hpp"

namespace wright {

// The document of a landscape or a front.
Json survey_json(const Instance&, const Solved&);
std::string shard_json(const Instance&, const Solved&);
// Refuses a result that is no shard's, or is another search's.
void read_shards(std::string_view bytes, ShardMerge&);

std::string merged_json(const ShardMerge&);
std::string merged_text(const ShardMerge&);
// Whether they are shards of a landscape or a front, and so have no schedule.
bool lacks_schedule(const ShardMerge&);

}  // namespace wright
