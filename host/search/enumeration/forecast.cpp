#include "host/search/enumeration/forecast.hpp"

#include "host/search/enumeration/gpu_scans.hpp"

namespace wright {

bool EnumerationForecast::is_due() {
  constexpr double kLeastSeconds = 0.03;
  constexpr double kLeastSecondsPerRank = 1e-10;
  const double now = run_.seconds();
  if (now < std::max(kLeastSeconds, run_.problem().ranks() * kLeastSecondsPerRank / run_.threads()))
    return false;
  if (!seconds_) seconds_ = measure();
  return now > *seconds_ / 3 &&
         now + 2 * *seconds_ < run_.options().time_limit.value_or(kernels::kInfinity);
}

// Scans growing pieces until one is as large as enumeration would take: small ones leave lanes
// empty.
double seconds_to_enumerate(const Enumeration& enumeration, const RangeScan& scan) {
  auto scanner = enumeration.vector_scanner();
  if (!scanner) scanner = enumeration.scalar_scanner();
  const Rank ranks = enumeration.ranks();
  for (Rank count = std::min<Rank>(1024, ranks);; count = std::min(2 * count, ranks)) {
    const Rank first = (ranks - count) / 2;
    const Stopwatch watch;
    scan(enumeration, *scanner, {first, first + count});
    if (const double seconds = watch.seconds();
        seconds > scanner->piece_sizes().seconds || count == ranks)
      return seconds * static_cast<double>(ranks) / static_cast<double>(count);
  }
}

double EnumerationForecast::measure() const try {
  return seconds_to_enumerate(*run_.problem().enumeration(),
                              scan_for(nullptr, {.objective = run_.objective()})) /
         run_.threads();
} catch (const TooLarge&) {
  return kernels::kInfinity;
}

}  // namespace wright
