// The set of cells that were given the one integer whose stored form is zero.
//
// A cell never becomes unset again, so an entry is wrong only once its cell is reclaimed. The
// collector then clears it: the table is in memory that it does not scan, and keeps nothing alive.
#include <gc/gc.h>

#include <cstdlib>

#include "codegen/runtime/abi.h"

namespace aps::runtime {
namespace {

struct RareEntry {
  void* cell;  // null once the cell is reclaimed
  RareEntry* next;
};

struct RareTable {
  RareEntry** buckets;
  std::size_t bucket_count;
  std::size_t entry_count;
};
constinit RareTable rare_table{};

template <typename T>
T* zeroed_array(std::size_t count) {
  void* memory = std::calloc(count, sizeof(T));  // NOLINT(bugprone-sizeof-expression)
  if (memory == nullptr) stop(Stop::MemoryLimit);
  return static_cast<T*>(memory);
}

RareEntry*& bucket_of(const void* cell) {
  const std::size_t word = reinterpret_cast<std::uintptr_t>(cell) / sizeof(std::int64_t);
  return rare_table.buckets[word % rare_table.bucket_count];
}

void insert_entry(RareEntry* entry) {
  RareEntry*& bucket = bucket_of(entry->cell);
  entry->next = bucket;
  bucket = entry;
  ++rare_table.entry_count;
}

template <typename Action>
void for_each_entry(const RareTable& table, Action action) {
  for (std::size_t index = 0; index < table.bucket_count; ++index) {
    for (RareEntry* entry = table.buckets[index]; entry != nullptr;) {
      RareEntry* const next = entry->next;  // the action may free or relink the entry
      action(entry);
      entry = next;
    }
  }
}

// Drops the cleared entries, and leaves room for as many again as remain.
void rebuild_table() {
  const RareTable old = rare_table;
  std::size_t alive = 0;
  for_each_entry(old, [&](const RareEntry* entry) { alive += entry->cell != nullptr ? 1 : 0; });
  const std::size_t bucket_count = (2 * alive) + 61;
  rare_table = {zeroed_array<RareEntry*>(bucket_count), bucket_count, 0};
  for_each_entry(old, [](RareEntry* entry) {
    if (entry->cell == nullptr) {
      std::free(entry);
    } else {
      insert_entry(entry);
    }
  });
  std::free(static_cast<void*>(old.buckets));
}

bool holds_rare_value(const void* cell) {
  if (rare_table.entry_count == 0) return false;
  for (const RareEntry* entry = bucket_of(cell); entry != nullptr; entry = entry->next) {
    if (entry->cell == cell) return true;
  }
  return false;
}

}  // namespace

bool aps_is_unset(const void* cell, std::int64_t stored) {
  return stored == 0 && !holds_rare_value(cell);
}

void aps_note_store(void* cell, std::int64_t stored) {
  if (!aps_is_unset(cell, stored)) return;
  if (rare_table.entry_count == rare_table.bucket_count) rebuild_table();
  auto* entry = zeroed_array<RareEntry>(1);
  entry->cell = cell;
  insert_entry(entry);
  // A global is in no object of the heap, and is never reclaimed.
  if (const void* object = GC_base(cell)) {
    if (GC_general_register_disappearing_link(&entry->cell, object) == GC_NO_MEMORY) {
      stop(Stop::MemoryLimit);
    }
  }
}

void forget_rare_values() {
  for_each_entry(rare_table, [](RareEntry* entry) {
    GC_unregister_disappearing_link(&entry->cell);
    std::free(entry);
  });
  std::free(static_cast<void*>(rare_table.buckets));
  rare_table = {};
}

}  // namespace aps::runtime
