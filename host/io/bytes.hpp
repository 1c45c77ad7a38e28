// A compact binary form, the same on every platform, for checkpoints and messages between ranks.
#pragma once

#include <bit>

#include "wright/wright.hpp"

namespace wright {

// For the `transfer` of a record: T or const T.
template <class S, class T>
concept Record = std::same_as<std::remove_const_t<S>, T>;

// ByteWriter and ByteReader take the same calls, so one function describes a record for both.
void transfer(auto& archive, Record<Solution> auto& solution) {
  archive(solution.batches, solution.sequence, solution.operators, solution.preprocess,
          solution.operations);
}

void transfer(auto& archive, Record<Operation> auto& operation) {
  archive(operation.job, operation.stage, operation.machine, operation.worker);
}

class ByteWriter {
 public:
  explicit ByteWriter(std::string& bytes) : bytes_(bytes) {}

  template <class... T>
  void operator()(const T&... values) {
    (put(values), ...);
  }

 private:
  template <class T>
  void put(const T& value) {
    if constexpr (std::is_integral_v<T> || std::is_enum_v<T>) {  // seven bits to a byte
      auto rest = static_cast<std::uint64_t>(value);
      for (; rest >= 0x80; rest >>= 7) bytes_ += static_cast<char>(rest | 0x80);
      bytes_ += static_cast<char>(rest);
    } else if constexpr (std::is_same_v<T, double>) {
      for (int shift = 0; shift < 64; shift += 8)
        bytes_ += static_cast<char>(std::bit_cast<std::uint64_t>(value) >> shift);
    } else if constexpr (std::is_same_v<T, std::string>) {
      put(value.size());
      bytes_ += value;
    } else if constexpr (requires { value.has_value(); }) {
      put(value.has_value());
      if (value) put(*value);
    } else if constexpr (requires { value.begin(); }) {
      put(value.size());
      for (const auto& item : value) put(item);
    } else {
      transfer(*this, value);
    }
  }

  std::string& bytes_;
};

class ByteReader {
 public:
  explicit ByteReader(std::string_view bytes) : bytes_(bytes) {}

  bool at_end() const { return bytes_.empty(); }

  template <class... T>
  void operator()(T&... values) {
    (get(values), ...);
  }

  template <class T>
  T next() {
    T value{};
    get(value);
    return value;
  }

 private:
  std::string_view take(std::size_t count) {
    if (count > bytes_.size()) throw InputError("it is damaged: a record ends early");
    const std::string_view taken = bytes_.substr(0, count);
    bytes_.remove_prefix(count);
    return taken;
  }

  std::uint64_t next_byte() { return static_cast<unsigned char>(take(1)[0]); }

  template <class T>
  void get(T& value) {
    if constexpr (std::is_integral_v<T> || std::is_enum_v<T>) {
      std::uint64_t word = 0;
      std::uint64_t byte = 0x80;
      for (int shift = 0; shift < 64 && byte >= 0x80; shift += 7) {
        byte = next_byte();
        word |= (byte & 0x7F) << shift;
      }
      value = static_cast<T>(word);
    } else if constexpr (std::is_same_v<T, double>) {
      std::uint64_t word = 0;
      for (int shift = 0; shift < 64; shift += 8) word |= next_byte() << shift;
      value = std::bit_cast<double>(word);
    } else if constexpr (std::is_same_v<T, std::string>) {
      value = take(next<std::size_t>());
    } else if constexpr (requires { value.has_value(); }) {
      value.reset();
      if (next<bool>()) value = next<typename T::value_type>();
    } else if constexpr (requires { value.begin(); }) {
      value.clear();
      for (auto count = next<std::size_t>(); count > 0; --count)
        value.insert(value.end(), next<typename T::value_type>());
    } else {
      transfer(*this, value);
    }
  }

  std::string_view bytes_;
};

template <class T>
std::string to_bytes(const T& value) {
  std::string bytes;
  ByteWriter{bytes}(value);
  return bytes;
}

}  // namespace wright
