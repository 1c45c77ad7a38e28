// Writes long results a piece at a time, and quickly.
#pragma once

#include <functional>
#include <string>
#include <string_view>

namespace wright {

using Sink = std::function<void(std::string_view)>;

class TextWriter {
 public:
  explicit TextWriter(Sink sink) : sink_(std::move(sink)) {}

  TextWriter& text(std::string_view piece) {
    if (piece.size() > room_.size() - used_) return overflow(piece);
    used_ += piece.copy(&room_[used_], piece.size());
    return *this;
  }
  TextWriter& whole(long long);
  // The shortest digits that read back as the value, always with a point or an exponent.
  TextWriter& json_number(double);
  TextWriter& json_text(std::string_view);
  // Printable, and padded with spaces to so many characters.
  TextWriter& to_left(std::string_view, std::size_t width);
  TextWriter& to_right(std::string_view, std::size_t width);
  TextWriter& whole_to_right(long long, std::size_t width);
  TextWriter& thousandths_to_right(double, std::size_t width);
  // Must come last.
  void flush();

 private:
  TextWriter& overflow(std::string_view piece);
  TextWriter& pad(std::size_t length, std::size_t width);

  Sink sink_;
  std::string room_ = std::string(1 << 16, ' ');
  std::size_t used_ = 0;
};

// All that `write` gives its sink.
std::string gathered(const std::function<void(const Sink&)>& write);

}  // namespace wright
