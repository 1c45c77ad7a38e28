#include <algorithm>

#include "kernels/cuda/arena.cuh"

namespace wright::kernels::cuda {
namespace {

constexpr std::size_t kAlignment = 256;
constexpr std::size_t kLeastSlab = std::size_t{1} << 20;

}  // namespace

// The spare end keeps the pieces of two slabs from ever being joined.
void Arena::add_slab(std::size_t bytes) {
  bytes = std::max(bytes / kAlignment * kAlignment, kLeastSlab);
  slabs_.push_back(allocate<std::byte>(bytes + kAlignment));
  free_[slabs_.back().get()] = bytes;
}

std::byte* Arena::take(std::size_t bytes) {
  bytes = (bytes / kAlignment + 1) * kAlignment;
  const auto first_fit = [&] {
    return std::ranges::find_if(free_, [&](const auto& gap) { return gap.second >= bytes; });
  };
  if (first_fit() == free_.end()) add_slab(2 * bytes);
  const auto gap = free_.extract(first_fit());
  if (gap.mapped() > bytes) free_[gap.key() + bytes] = gap.mapped() - bytes;
  lent_[gap.key()] = bytes;
  return gap.key();
}

void Arena::give_back(std::byte* piece) {
  const auto gap = free_.insert(lent_.extract(piece)).position;
  const auto join_next = [&](auto first) {
    const auto next = std::next(first);
    if (next == free_.end() || first->first + first->second != next->first) return;
    first->second += next->second;
    free_.erase(next);
  };
  join_next(gap);
  if (gap != free_.begin()) join_next(std::prev(gap));
}

}  // namespace wright::kernels::cuda
