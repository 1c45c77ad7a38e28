// For libFuzzer, through scripts/fuzz: a formula is refused with an InputError, or is well formed.
#include "host/io/formula.hpp"

#include "wright/wright.hpp"

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) try {
  using namespace wright;
  const Formula formula = parse_formula({reinterpret_cast<const char*>(data), size},
                                        {{"p", {Formula::Op::kVariable}}, {"n", {.number = 5}}});
  for (int place = 0; const Formula::Term& term : formula.terms) {
    if (term.left >= place || term.right >= place)
      throw std::logic_error("an operand comes after its term");
    ++place;
  }
  return 0;
} catch (const wright::InputError&) {
  return 0;
}
