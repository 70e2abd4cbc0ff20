// Mark and slide. Live cells keep their order, on which backtracking and the standard order of
// variables both depend. A cell's new address is the count of marked cells below it.
#include "prolog/machine/collector.h"

#include <unordered_map>
#include <utility>

namespace prolog {

namespace {

// One bit for each cell of a range.
class CellSet {
 public:
  CellSet(const Cell* begin, const Cell* end)
      : begin_(begin), words_(static_cast<std::size_t>(end - begin) / width + 1) {}

  bool contains(const Cell* cell) const { return (words_[word_of(cell)] & bit_of(cell)) != 0; }
  // False if it was there already.
  bool insert(const Cell* cell) {
    if (contains(cell)) return false;
    words_[word_of(cell)] |= bit_of(cell);
    return true;
  }

  void prepare_ranks() {
    ranks_.reserve(words_.size());
    std::size_t total = 0;
    for (const Word bits : words_) {
      ranks_.push_back(total);
      if (bits != 0) total += std::popcount(bits);
    }
  }
  // How many members lie below `cell`.
  std::size_t rank(const Cell* cell) const {
    return ranks_[word_of(cell)] + std::popcount(words_[word_of(cell)] & (bit_of(cell) - 1));
  }

  template <typename Visit>
  void for_each(Visit visit) const {
    for (std::size_t index = 0; index < words_.size(); ++index) {
      for (Word bits = words_[index]; bits != 0; bits &= bits - 1) {
        visit(begin_[index * width + std::countr_zero(bits)]);
      }
    }
  }

 private:
  static constexpr std::size_t width = 64;
  std::size_t word_of(const Cell* cell) const {
    return static_cast<std::size_t>(cell - begin_) / width;
  }
  Word bit_of(const Cell* cell) const {
    return Word{1} << static_cast<std::size_t>(cell - begin_) % width;
  }

  const Cell* begin_;
  std::vector<Word> words_;
  std::vector<std::size_t> ranks_;
};

class Collector {
 public:
  Collector(Store& store, const Roots& roots)
      : store_(store), roots_(roots), floor_(roots.barrier->heap_top), live_(floor_, store.top) {
    for (Choice* choice = roots.choice; choice != roots.barrier; choice = choice->previous) {
      choices_.push_back(choice);
    }
    choices_.push_back(roots.barrier);
    std::reverse(choices_.begin(), choices_.end());
  }

  void collect() {
    drop_redundant_trail_entries();
    for_each_root([this](Cell& root) { mark(root); });
    for (const TrailEntry& entry : trail()) {
      if (!is_unbinding(entry)) mark(entry.previous);
    }
    filter_trail([this](const TrailEntry& entry, const Choice& /*owner*/) {
      return !is_collected(entry.address) || live_.contains(entry.address);
    });
    live_.prepare_ranks();
    for_each_root([this](Cell& root) { root = moved(root); });
    for (TrailEntry& entry : trail()) {
      entry.previous = moved(entry.previous);
      if (is_collected(entry.address)) entry.address = moved(entry.address);
    }
    for (Choice* choice : choices_) choice->heap_top = moved(choice->heap_top);
    slide();
    store_.choice_top = roots_.choice->heap_top;
  }

 private:
  bool is_collected(const Cell* address) const { return address >= floor_ && address < store_.top; }
  std::span<TrailEntry> trail() const { return {roots_.barrier->trail_top, store_.trail_top}; }
  static bool is_unbinding(const TrailEntry& entry) {
    return entry.previous == tagged(entry.address, Tag::Reference);
  }

  // Keeps the entries that `keep` accepts. Their owner is the newest choice made before them.
  template <typename Keep>
  void filter_trail(Keep keep) {
    TrailEntry* kept = roots_.barrier->trail_top;
    for (std::size_t index = 0; index < choices_.size(); ++index) {
      const TrailEntry* entry = std::exchange(choices_[index]->trail_top, kept);
      const bool is_newest = index + 1 == choices_.size();
      const TrailEntry* end = is_newest ? store_.trail_top : choices_[index + 1]->trail_top;
      for (; entry != end; ++entry) {
        if (keep(*entry, *choices_[index])) *kept++ = *entry;
      }
    }
    store_.trail_top = kept;
  }

  // Backtracking to a choice need not restore a younger cell, nor the same cell twice.
  void drop_redundant_trail_entries() {
    std::unordered_map<const Cell*, const Choice*> restored_by;
    filter_trail([&](const TrailEntry& entry, const Choice& owner) {
      if (is_collected(entry.address) && entry.address >= owner.heap_top) return false;
      if (!is_collected(entry.address)) older_cells_.push_back(entry.address);
      return is_unbinding(entry) || std::exchange(restored_by[entry.address], &owner) != &owner;
    });
    std::sort(older_cells_.begin(), older_cells_.end());
    older_cells_.erase(std::unique(older_cells_.begin(), older_cells_.end()), older_cells_.end());
  }

  // Visits each root exactly once.
  template <typename Visit>
  void for_each_root(Visit visit) {
    for (Cell& value : roots_.registers) visit(value);
    for (Cell* cell : older_cells_) visit(*cell);
    const Cell* const oldest = roots_.barrier->frames_top;
    CellSet seen(oldest, std::max(roots_.frame->end(), roots_.choice->frames_top));
    const auto visit_frames = [&](Frame* frame, const Word* continuation) {
      for (; frame->slots() > oldest; frame = frame->previous) {
        const auto visit_slot = [&](std::size_t index) {
          if (seen.insert(frame->slots() + index)) visit(frame->slots()[index]);
        };
        if (const auto* liveness = reinterpret_cast<const Liveness*>(continuation[-1])) {
          for (const Place place : liveness->places) {
            if (is_in_frame(place)) visit_slot(place_index(place));
          }
        } else {
          for (std::size_t index = 0; index < frame->size; ++index) visit_slot(index);
        }
        // Two continuations may need different slots of a frame, but the same of its ancestors.
        if (!seen.insert(reinterpret_cast<Cell*>(frame))) break;
        continuation = frame->continuation;
      }
    };
    visit_frames(roots_.frame, roots_.continuation);
    for (Choice* choice : choices_) {
      for (Cell& value : std::span(choice->arguments(), choice->arity)) visit(value);
      visit_frames(choice->frame, choice->continuation);
    }
  }

  void mark(Cell root) {
    follow(root);
    while (!pending_.empty()) {
      const Cell next = pending_.back();
      pending_.pop_back();
      follow(next);
    }
  }

  void follow(Cell cell) {
    const Cell* target = address_of(cell);
    if (!points_to_cells(cell) || !is_collected(target)) return;
    if (is_variable(cell)) {
      mark_cell(target);
      if (tag_of(cell) == Tag::Attributed) mark_cell(target + 1);
    } else if (!live_.insert(target)) {
      return;
    } else if (is_box(cell)) {
      for (std::size_t index = box_words(*target); index > 0; --index) live_.insert(target + index);
    } else {
      for (std::size_t index = arity_of(cell); index > 0; --index) mark_cell(target + index);
    }
  }

  void mark_cell(const Cell* address) {
    if (live_.insert(address) && points_to_cells(*address)) pending_.push_back(*address);
  }

  Cell* moved(const Cell* address) const { return floor_ + live_.rank(address); }
  Cell moved(Cell cell) const {
    if (!points_to_cells(cell) || !is_collected(address_of(cell))) return cell;
    return tagged(moved(address_of(cell)), tag_of(cell));
  }

  void slide() {
    Cell* target = floor_;
    std::size_t raw_words = 0;
    live_.for_each([&](Cell cell) {
      if (raw_words > 0) {
        --raw_words;
      } else if (tag_of(cell) == Tag::BoxHeader) {
        raw_words = box_words(cell);
      } else {
        cell = moved(cell);
      }
      *target++ = cell;
    });
    store_.top = target;
  }

  Store& store_;
  const Roots& roots_;
  Cell* const floor_;
  CellSet live_;
  std::vector<Choice*> choices_;    // the oldest first
  std::vector<Cell*> older_cells_;  // outside the collected range, and assigned since the barrier
  std::vector<Cell> pending_;
};

}  // namespace

void collect_garbage(Store& store, const Roots& roots) { Collector(store, roots).collect(); }

}  // namespace prolog
