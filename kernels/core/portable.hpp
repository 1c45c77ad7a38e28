// The few primitives that host and device code spell differently.
#pragma once

#include <cstdint>
#include <cstring>
#include <limits>

#ifdef __CUDACC__
#define WRIGHT_HD __host__ __device__ __forceinline__
#define WRIGHT_HD_INLINE WRIGHT_HD
#define WRIGHT_HD_RARE __host__ __device__ __noinline__ inline
#else
#define WRIGHT_HD inline
// For the few hot functions that the host compiler would not inline by itself.
#define WRIGHT_HD_INLINE __attribute__((always_inline)) inline
// For code that seldom runs, and would crowd a hot function.
#define WRIGHT_HD_RARE __attribute__((noinline, cold)) inline
#endif

namespace wright::kernels {

inline constexpr double kInfinity = std::numeric_limits<double>::infinity();

template <class T>
WRIGHT_HD T lesser(T a, T b) {
  return b < a ? b : a;
}

template <class T>
WRIGHT_HD T greater(T a, T b) {
  return a < b ? b : a;
}

template <class To, class From>
WRIGHT_HD To same_bits(From from) {
  static_assert(sizeof(To) == sizeof(From));
  To to;
  memcpy(&to, &from, sizeof(To));
  return to;
}

// On a GPU, an assignment of a large struct is unrolled and takes a register for every word.
template <class T>
WRIGHT_HD void copy_words(T& to, const T& from) {
#ifdef __CUDA_ARCH__
  if constexpr (sizeof(T) > 128) {
    static_assert(alignof(T) == 8);
#pragma unroll 2
    for (unsigned at = 0; at < sizeof(T); at += 8)
      memcpy(__builtin_assume_aligned(reinterpret_cast<char*>(&to) + at, 8),
             __builtin_assume_aligned(reinterpret_cast<const char*>(&from) + at, 8), 8);
  } else
#endif
    to = from;
}

WRIGHT_HD int count_bits(std::uint64_t bits) {
#ifdef __CUDA_ARCH__
  return __popcll(bits);
#else
  return __builtin_popcountll(bits);
#endif
}

WRIGHT_HD int lowest_bit(std::uint64_t bits) {
#ifdef __CUDA_ARCH__
  return __ffsll(static_cast<long long>(bits)) - 1;
#else
  return __builtin_ctzll(bits);
#endif
}

WRIGHT_HD int nth_bit(std::uint64_t bits, int n) {
  for (; n > 0; --n) bits &= bits - 1;
  return lowest_bit(bits);
}

WRIGHT_HD std::uint64_t bit(int index) { return std::uint64_t{1} << index; }

WRIGHT_HD std::uint64_t first_bits(int count) {
  return count == 64 ? ~std::uint64_t{0} : bit(count) - 1;
}

WRIGHT_HD bool has_bit(std::uint64_t bits, int index) { return ((bits >> index) & 1) != 0; }

// Folds a value into a hash whose high bits depend on all the input.
WRIGHT_HD std::uint64_t mix(std::uint64_t hash, std::uint64_t value) {
  hash = (hash ^ value ^ (value >> 32)) * 0x9E3779B97F4A7C15ULL;
  return (hash ^ (hash >> 29)) * 0xBF58476D1CE4E5B9ULL;
}

}  // namespace wright::kernels
