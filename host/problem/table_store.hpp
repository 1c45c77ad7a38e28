// Owns the memory behind a model's tables.
#pragma once

#include <cstring>
#include <vector>

#include "kernels/core/gpu_search.hpp"
#include "kernels/core/tables.hpp"

namespace wright {

class TableStore {
 public:
  TableStore() = default;
  // Moving keeps the views valid; a copy would not.
  TableStore(TableStore&&) = default;
  TableStore& operator=(TableStore&&) = default;

  TableStore copy() const {
    TableStore twin;
    twin.bytes_ = bytes_;
    return twin;
  }

  template <class T>
  kernels::Table<T> add(const std::vector<T>& values) {
    static_assert(std::is_trivially_copyable_v<T> && alignof(T) <= 8);
    const std::size_t offset = bytes_.size();
    bytes_.resize(offset + (values.size() * sizeof(T) + 7) / 8 * 8);
    if (!values.empty())
      std::memcpy(bytes_.data() + offset, values.data(), values.size() * sizeof(T));
    return {offset};
  }

  template <class Entry>
  auto tabulate(int count, Entry entry) {
    std::vector<decltype(entry(0))> values;
    values.reserve(count);
    for (int i = 0; i < count; ++i) values.push_back(entry(i));
    return add(values);
  }

  // Valid until the next table is added.
  kernels::Tables view() const { return {bytes_.data(), bytes_.size()}; }

 private:
  std::vector<std::byte> bytes_;
};

// A kernel model with the tables that it points to.
template <class M>
struct Compiled {
  M model{};
  TableStore store = {};

  void link() { model.tables = store.view(); }
};

using kernels::Path;

}  // namespace wright
