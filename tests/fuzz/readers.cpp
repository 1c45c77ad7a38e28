// For libFuzzer, through scripts/fuzz: a reader may refuse any input, but only with an InputError.
#include "host/io/benchmark_layouts.hpp"
#include "host/io/claims.hpp"
#include "host/io/encoding.hpp"
#include "host/io/json_text.hpp"
#include "host/io/tables/job_records.hpp"
#include "host/io/tables/job_table.hpp"
#include "host/io/tables/text_grid.hpp"
#include "host/io/tables/workbook.hpp"
#include "host/io/weighted_tardiness.hpp"
#include "host/search/saving/checkpoint.hpp"
#include "tests/support/workbooks.hpp"

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  using namespace wright;
  using test::workbook_of;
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
  std::vector<std::string> warnings;
  refuses([&] { read_job_table(grid_of_workbook(bytes, "", warnings), {}); });
  // Random bytes never pass an archive's checksums, so they are packed as its parts too.
  if (bytes.starts_with('<'))
    refuses([&] { read_job_table(grid_of_workbook(workbook_of(bytes), "", warnings), {}); });
  std::string text;
  if (refuses([&] { text = decode_text(bytes); })) return 0;
  looks_like_benchmark(text);
  for (const Layout layout : {Layout::kDetect, Layout::kMachineRows, Layout::kPairs})
    refuses([&] { read_benchmarks(text, layout); });
  for (const TableHints& hints : {TableHints{},
                                  {.model = "single-machine", .rows = RowsAre::kMachines},
                                  {.columns = "1=machine,2=job"}})
    refuses([&] { read_job_table(grid_of_text(text), hints); });
  read_weighted_tardiness(text);
  refuses([&] { read_claims(bytes, warnings); });
  refuses([&] { read_job_records(parse_json_values(text), {}); });
  return 0;
}
