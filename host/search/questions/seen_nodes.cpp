#include "host/search/questions/seen_nodes.hpp"

#include <cstring>

namespace wright {

bool SeenNodes::admit(const std::byte* record, const Rule& makes_needless) {
  constexpr std::size_t kBytesPerKey = 80;
  const std::uint64_t hash = tree_.merge_rank(record) >> 32;
  Part& part = parts_[hash % parts_.size()];
  const std::scoped_lock lock(part.mutex);
  if (part.bytes > budget_ / parts_.size()) {
    part.rivals.clear();
    part.bytes = 0;
  }
  const auto [place, is_new] =
      part.rivals.try_emplace(hash << 32 | kernels::header_at(record).stage);
  std::vector<std::byte>& rivals = place->second;
  for (std::size_t end = rivals.size(); end > 0; end -= record_bytes_)
    if (makes_needless(&rivals[end - record_bytes_], record)) return false;

  std::size_t kept = 0;
  const std::size_t first = rivals.size() == most_rivals_ * record_bytes_ ? record_bytes_ : 0;
  for (std::size_t at = first; at < rivals.size(); at += record_bytes_) {
    if (makes_needless(record, &rivals[at])) continue;
    if (kept != at) std::memcpy(&rivals[kept], &rivals[at], record_bytes_);
    kept += record_bytes_;
  }
  const std::size_t capacity = rivals.capacity();
  rivals.resize(kept);
  rivals.insert(rivals.end(), record, record + record_bytes_);
  part.bytes += rivals.capacity() - capacity + (is_new ? kBytesPerKey : 0);
  return true;
}

}  // namespace wright
