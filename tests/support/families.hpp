// The models, for the tests that every one of them must pass.
#pragma once

#include "tests/support/random_instances.hpp"

namespace wright::test {

struct Family {
  const char* model;
  Json (*tiny)();   // small enough to visit every node of its tree
  Json (*small)();  // small enough to enumerate
};

inline Json any_flow_shop(int most_jobs) {
  return any_whole(0, 1) == 0 ? random_flow_shop(most_jobs) : random_shaped_flow_shop(most_jobs);
}

inline auto every_family() {
  return testing::Values(
      Family{"single-batch", [] { return random_single_batch(10); },
             [] { return random_single_batch(18); }},
      Family{"flow-shop", [] { return any_flow_shop(5); }, [] { return any_flow_shop(8); }},
      Family{"single-machine", [] { return random_single_machine(6); },
             [] { return random_single_machine(8); }},
      Family{"sequencing", [] { return random_sequencing(5); },
             [] { return random_sequencing(8); }},
      Family{"operator-batch", [] { return random_operator_batch(6); },
             [] { return random_operator_batch(8); }},
      Family{"preprocess-batch", [] { return random_preprocess_batch(4); },
             [] { return random_preprocess_batch(6); }},
      Family{"flexible-flow-shop", [] { return random_flexible_flow_shop(6000); },
             [] { return random_flexible_flow_shop(1e6); }});
}

inline std::string family_name(const testing::TestParamInfo<Family>& info) {
  std::string name = info.param.model;
  std::ranges::replace(name, '-', '_');
  return name;
}

}  // namespace wright::test
