#pragma once

#include "host/io/field.hpp"
#include "wright/wright.hpp"

namespace wright {

// Reads the named members, all required. Whether they fit an instance is for its model to say.
Solution solution_from_json(const Field&, std::span<const std::string_view> members);
Json solution_to_json(const Solution&);

}  // namespace wright
