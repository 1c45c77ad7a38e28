// Gathers 16-bit lanes from a short row by shuffles, which are far quicker than a gather.
// Included once for each Highway target, inside its namespace's file.
#if defined(WRIGHT_PICKER_INL) == defined(HWY_TARGET_TOGGLE)
#ifdef WRIGHT_PICKER_INL
#undef WRIGHT_PICKER_INL
#else
#define WRIGHT_PICKER_INL
#endif

#include <hwy/highway.h>

HWY_BEFORE_NAMESPACE();
namespace wright::kernels::HWY_NAMESPACE {

#if HWY_TARGET != HWY_SCALAR
class Picker {
  using Tag = hwy::HWY_NAMESPACE::ScalableTag<std::int16_t>;
  using Vector = hwy::HWY_NAMESPACE::Vec<Tag>;

 public:
  static constexpr int kRowLength = 128;

#if HWY_ARCH_X86 && HWY_TARGET <= HWY_AVX3
  // The places lie from `first` to `last`.
  HWY_INLINE Picker(Vector places, int first, int last)
      : places_(places.raw),
        in_upper_half_(_mm512_test_epi16_mask(places.raw, _mm512_set1_epi16(kRowLength / 2))),
        start_(first / 64 * 64),
        spans_halves_(first / 64 != last / 64) {}

  HWY_INLINE Vector operator()(const std::int16_t* row) const {
    const __m512i lower = from(row + start_);
    return {spans_halves_ ? _mm512_mask_blend_epi16(in_upper_half_, lower, from(row + 64)) : lower};
  }

 private:
  HWY_INLINE __m512i from(const std::int16_t* half) const {
    return _mm512_permutex2var_epi16(_mm512_loadu_si512(half), places_,
                                     _mm512_loadu_si512(half + 32));
  }

  __m512i places_;
  __mmask32 in_upper_half_;
  int start_;
  bool spans_halves_;
#else
  HWY_INLINE Picker(Vector places, int first, int last)
      : start_(first / kBlock * kBlock), blocks_(last / kBlock - first / kBlock + 1) {
    namespace hn = hwy::HWY_NAMESPACE;
    const Tag d;
    // Each lane names its two bytes; the high bit of a byte makes the shuffle write 0.
    const Vector bytes =
        (places & hn::Set(d, kBlock - 1)) * hn::Set(d, 0x0202) + hn::Set(d, 0x0100);
    for (int block = 0; block < blocks_; ++block) {
      const auto is_here = hn::ShiftRight<3>(places) == hn::Set(d, first / kBlock + block);
      shuffles_[block] = hn::IfThenElse(is_here, bytes, hn::Set(d, -0x7f80));
    }
  }

  HWY_INLINE Vector operator()(const std::int16_t* row) const {
    namespace hn = hwy::HWY_NAMESPACE;
    Vector picked = hn::Zero(Tag{});
    row += start_;
    for (int block = 0; block < blocks_; ++block, row += kBlock)
      picked = picked | hn::TableLookupBytesOr0(hn::LoadDup128(Tag{}, row), shuffles_[block]);
    return picked;
  }

 private:
  static constexpr int kBlock = 8;

  Vector shuffles_[kRowLength / kBlock];
  int start_;
  int blocks_;
#endif
};
#endif

}  // namespace wright::kernels::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
