// Binds a kernel model to every back end of the enumeration.
#pragma once

#include <functional>

#include "host/problem/cpu_scanners.hpp"
#include "host/problem/enumeration.hpp"
#include "host/problem/table_store.hpp"
#include "kernels/cuda/launch.hpp"

namespace wright {

template <kernels::Enumerable M>
class EnumerationOf final : public Enumeration {
 public:
  EnumerationOf(Compiled<M> compiled, std::function<Solution(const Path&)> decode,
                const kernels::Screen<M>& screen)
      : compiled_(std::move(compiled)), decode_(std::move(decode)), screen_(screen) {}

  Rank ranks() const override {
    const M& model = compiled_.model;
    const auto root = model.root();
    Rank total = 0;
    for (int choice = 0; choice < model.choices(root); ++choice)
      total += model.ranks_below(root, choice);
    return total;
  }

  std::optional<Entry> at(Rank rank) const override {
    const M& model = compiled_.model;
    Path path;
    auto state = model.root();
    while (!model.complete(state)) {
      int choice = 0;
      while (rank >= model.ranks_below(state, choice)) rank -= model.ranks_below(state, choice++);
      const auto parent = state;
      if (!model.step(parent, model.fork(parent), choice, state)) return std::nullopt;
      path.push_back(choice);
    }
    return Entry{decode_(path), model.objective(state)};
  }

  std::unique_ptr<kernels::Scanner> scalar_scanner() const override {
    return std::make_unique<CpuScanner<M>>(compiled_.model, kernels::Screen<M>{});
  }

  std::unique_ptr<kernels::Scanner> vector_scanner() const override {
    if (screen_.walk == nullptr) return nullptr;
    return std::make_unique<CpuScanner<M>>(compiled_.model, screen_);
  }

  std::unique_ptr<kernels::Scanner> gpu_scanner() const override {
    if constexpr (kernels::cuda::kBuilt) return kernels::cuda::make_scanner(compiled_.model);
    return nullptr;
  }

 private:
  Compiled<M> compiled_;
  std::function<Solution(const Path&)> decode_;
  kernels::Screen<M> screen_;
};

template <kernels::Enumerable M>
std::unique_ptr<Enumeration> make_enumeration(Compiled<M> compiled,
                                              std::function<Solution(const Path&)> decode,
                                              const kernels::Screen<M>& screen = {}) {
  return std::make_unique<EnumerationOf<M>>(std::move(compiled), std::move(decode), screen);
}

}  // namespace wright
