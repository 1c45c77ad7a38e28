// For libFuzzer, through scripts/fuzz: a reader may refuse any input, but only with an InputError.
#include "host/io/benchmark_layouts.hpp"
#include "host/io/claims.hpp"
#include "host/io/encoding.hpp"
#include "host/io/job_table.hpp"
#include "host/io/json_text.hpp"
#include "host/search/saving/checkpoint.hpp"

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  using namespace wright;
  const std::string_view bytes(reinterpret_cast<const char*>(data), size);
  const auto refuses = [](const auto& read) {
    try {
      read();
      return false;
    } catch (const InputError&) {
      return true;
    }
  };
  refuses([&] { ByteReader(bytes).next<SearchState>(); });
  std::string text;
  if (refuses([&] { text = decode_text(bytes); })) return 0;
  looks_like_benchmark(text);
  for (const Layout layout : {Layout::kDetect, Layout::kMachineRows, Layout::kPairs})
    refuses([&] { read_benchmarks(text, layout); });
  for (const char* model : {"", "single-machine"}) refuses([&] { read_job_table(text, model); });
  refuses([&] { read_claims(bytes); });
  refuses([&] { parse_json_values(text); });
  return 0;
}
