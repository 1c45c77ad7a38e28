// An instance's solutions in rank order, with the model's type hidden.
#pragma once

#include <memory>

#include "kernels/core/scanner.hpp"
#include "wright/wright.hpp"

namespace wright {

using kernels::Rank;
using kernels::RankRange;

class Enumeration {
 public:
  struct Entry {
    Solution solution;
    double objective;
  };

  virtual ~Enumeration() = default;
  virtual Rank ranks() const = 0;
  // Nothing if the rank repeats another's schedule.
  virtual std::optional<Entry> at(Rank) const = 0;

  virtual std::unique_ptr<kernels::Scanner> scalar_scanner() const = 0;
  // Null if the model has no vector kernel.
  virtual std::unique_ptr<kernels::Scanner> vector_scanner() const = 0;
  // On the calling thread's GPU.
  virtual std::unique_ptr<kernels::Scanner> gpu_scanner() const = 0;
};

}  // namespace wright
