#include "host/cli/progress_line.hpp"

#include <fmt/core.h>
#include <sys/ioctl.h>
#include <unistd.h>

#include "host/problem/run.hpp"
#include "host/report/text.hpp"

namespace wright::cli {
namespace {

std::string or_dash(const std::optional<double>& value) {
  return value ? fmt::format("{:.8g}", *value) : "-";
}

std::string describe(const Progress& first, const Progress& now) {
  const double seconds = now.seconds - first.seconds;
  const auto rate = [&](std::uint64_t count) {
    return with_si_prefix(static_cast<double>(count) / seconds);
  };
  if (now.fraction_done) {
    const double gained = *now.fraction_done - first.fraction_done.value_or(0);
    return fmt::format(
        "{}  {}/s  {} left  best {}", progress_bar(*now.fraction_done),
        rate(now.evaluated - first.evaluated),
        gained > 0 ? duration_text(seconds * (1 - *now.fraction_done) / gained) : "ages",
        or_dash(now.objective));
  }
  const auto gap = now.objective && now.lower_bound ? relative_gap(*now.objective, *now.lower_bound)
                                                    : std::nullopt;
  return fmt::format("best {}  bound {}  gap {}  {} nodes/s  {}", or_dash(now.objective),
                     or_dash(now.lower_bound), gap ? fmt::format("{:.3g}%", 100 * *gap) : "-",
                     rate(now.nodes - first.nodes), duration_text(now.seconds));
}

std::size_t terminal_width() {
  winsize size{};
  return ioctl(STDERR_FILENO, TIOCGWINSZ, &size) == 0 && size.ws_col > 0 ? size.ws_col : 80;
}

}  // namespace

std::string progress_bar(double fraction) {
  constexpr int kWidth = 20;
  const std::string filled(static_cast<std::size_t>(fraction * kWidth), '#');
  return fmt::format("[{:.<{}}] {:.1f}%", filled, kWidth, 100 * fraction);
}

ProgressLine::ProgressLine(bool quiet) : enabled_(!quiet && isatty(STDERR_FILENO) != 0) {}

ProgressLine::~ProgressLine() {
  if (shown_) static_cast<void>(std::fputs("\r\x1b[K", stderr));
}

void ProgressLine::show(const Progress& progress) {
  if (!first_)
    first_ = progress;
  else if (progress.seconds > std::max(first_->seconds, shown_at_) + 0.2) {
    shown_at_ = progress.seconds;
    show(describe(*first_, progress));
  }
}

void ProgressLine::show(const std::string& text) {
  if (!enabled_) return;
  shown_ = true;
  static_cast<void>(
      std::fputs(("\r" + text.substr(0, terminal_width() - 1) + "\x1b[K").c_str(), stderr));
}

}  // namespace wright::cli
