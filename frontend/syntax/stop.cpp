#include "frontend/syntax/stop.h"

#include <algorithm>
#include <utility>

namespace aps {

Stop::Stop(const Source& source, Edition edition, ParserState state)
    : source_(source), edition_(edition), state_(std::move(state)) {
  Scanner scanner(source.text());
  do {
    tokens_.push_back(scanner.next());
  } while (!tokens_.back().is_end());
  refused_index_ = place_of(state_.offset);
}

const Token& Stop::at(Place place) const {
  const Place index = refused_index_ + place;
  return index >= 0 && index < std::ssize(tokens_) ? tokens_[index] : tokens_.back();
}

bool Stop::starts_line(Place place) const {
  return at(place - 1).is_end() ||
         source_.position(at(place - 1).offset).line != source_.position(at(place).offset).line;
}

const Token& Stop::command() const {
  const auto command = std::ranges::find(state_.open, Construct::Command, &OpenConstruct::kind);
  return command == state_.open.end() ? tokens_.back() : at(place_of(command->offset));
}

Stop::Place Stop::after_item(Place place) const {
  int depth = 0;
  do {
    if (at(place).opens()) ++depth;
    if (at(place).closes()) --depth;
    ++place;
  } while (depth > 0 && !at(place).is_end());
  return place;
}

std::string Stop::excerpt(Place first, Place last) const {
  constexpr std::size_t longest_excerpt = 60;
  std::string text;
  for (Place place = first; place <= last; ++place) {
    if (place > first && !at(place - 1).touches(at(place))) text += ' ';
    text += at(place).text;
    if (text.size() > longest_excerpt) return "…";
  }
  return text;
}

// The end of the file may be far below anything that there is to see.
Label Stop::on_found(std::string text) const {
  return found().is_end() ? on_gap(std::move(text)) : Label{found().range(), std::move(text)};
}

Label Stop::on_gap(std::string text) const {
  const std::uint32_t gap = previous().is_end() ? 0 : previous().range().end;
  return {{gap, gap}, std::move(text)};
}

Stop::Place Stop::place_of(std::uint32_t offset) const {
  const auto token = std::ranges::partition_point(tokens_, [&](const Token& earlier) {
    return !earlier.is_end() && earlier.range().end <= offset;
  });
  return (token - tokens_.begin()) - refused_index_;
}

}  // namespace aps
