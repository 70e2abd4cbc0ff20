// What the generator knows of the names that it has declared.
#pragma once

#include <cstddef>
#include <cstdint>
#include <functional>
#include <string>
#include <vector>

#include "course/gen/random.h"

namespace aps::gen {

// An APS type, as a value.
struct Sort {
  enum class Kind : std::uint8_t { Int, Bool, Void, Vector, Arrow, Reference };

  Kind kind = Kind::Int;
  std::vector<Sort> parts{};  // an arrow's parameters then its result, or what a cell holds

  static Sort integer() { return {Kind::Int}; }
  static Sort boolean() { return {Kind::Bool}; }
  static Sort nothing() { return {Kind::Void}; }
  static Sort vector_of(const Sort& element) { return {Kind::Vector, {element}}; }
  static Sort arrow(std::vector<Sort> parameters, const Sort& result);

  const Sort& result() const { return parts.back(); }
  std::vector<Sort> parameters() const { return {parts.begin(), parts.end() - 1}; }
  bool has_arrow() const;
  std::string text() const;
  bool operator==(const Sort& other) const { return kind == other.kind && parts == other.parts; }
};

struct Entry {
  std::string name;
  Sort sort;
  bool assignable = false;
  bool pinned = false;    // later code counts on it, so no declaration may hide it
  bool withheld = false;  // using it now would read an unset cell, or recurse with no bound
  bool indirect = false;  // through it, a function that a cell holds may be called
  int cost = 0;           // roughly, the expressions that one call evaluates
};

class Scope {
 public:
  using Filter = std::function<bool(const Entry&)>;

  // The reference lasts until the next `add`.
  Entry& add(const Entry& entry) { return entries_.emplace_back(entry); }
  Entry& at(std::size_t index) { return entries_[index]; }
  std::size_t size() const { return entries_.size(); }
  void shrink_to(std::size_t size) { entries_.resize(size); }

  // The entries that are neither hidden nor withheld, latest first.
  std::vector<Entry> visible(const Filter& wanted) const;
  // Whether a pinned entry of this type is in scope.
  bool has_pinned(const Sort& sort, bool assignable) const;

  std::string fresh_name(char initial) { return initial + std::to_string(++names_made_); }
  // One of a few letters, so that declarations often hide one another.
  static std::string common_name(Random& random, const Sort& sort);

 private:
  std::vector<Entry> entries_;
  int names_made_ = 0;
};

}  // namespace aps::gen
