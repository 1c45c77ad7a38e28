// Beam searches, each wider than the last and below the best schedule so far.
#include "host/models/flexible_flow_shop/flexible_flow_shop.hpp"
#include "host/problem/random.hpp"
#include "host/problem/run.hpp"
#include "kernels/models/flexible_flow_shop/beam.hpp"

namespace wright::flexible_flow_shop {
namespace {

using kernels::flexible::Beam;

// Most of the tree's nodes fall to tests that are quicker than a beam's.
constexpr int kEffortPerList = 3;

class WideningBeams final : public Improver {
 public:
  WideningBeams(const Shop& shop, std::uint64_t seed)
      : shop_(shop), compiled_(compile_search(shop)), random_(seed) {}

  void improve(Run& run, std::uint64_t effort) override {
    if (!beam_) beam_.emplace(compiled_.model);
    for (std::uint64_t spent = 0; spent < effort && !run.stopped();) {
      if (beam_->is_over()) widen(run);
      const Beam::Outcome outcome = beam_->advance(run.target());
      spent += kEffortPerList * outcome.bounded;
      if (!outcome.choices.empty()) run.offer(decode(shop_, outcome.choices), outcome.objective);
    }
  }

 private:
  // The weight varies so that threads, and beams that can grow no wider, search differently.
  void widen(const Run& run) {
    constexpr std::uint64_t kMostBytes = 32 << 20;
    const std::uint64_t share = run.options().memory_limit / 2 / run.threads();
    width_ = std::clamp<std::size_t>(
        3 * width_, 1,
        Beam::widest_within(run.options().memory_limit == 0 ? kMostBytes
                                                            : std::min(share, kMostBytes)));
    beam_->start(width_, 0.1 + 0.3 * random_.fraction());
  }

  const Shop& shop_;
  Compiled<kernels::FlexibleFlowShopSearch> compiled_;
  Random random_;
  std::optional<Beam> beam_;
  std::size_t width_ = 0;
};

}  // namespace

std::unique_ptr<Improver> make_widening_beams(const Shop& shop, std::uint64_t seed) {
  return std::make_unique<WideningBeams>(shop, seed);
}

}  // namespace wright::flexible_flow_shop
