#include "course/patterns/splice.h"

#include <algorithm>
#include <cctype>
#include <span>

#include "frontend/diagnostic.h"
#include "frontend/read_source.h"

namespace aps::patterns {
namespace {

class Splicer {
 public:
  Splicer(const Program& program, const Pattern& pattern, const Pattern& replacement)
      : program_(program), pattern_(pattern), replacement_(replacement) {}

  Spliced run(std::span<const Match> matches) {
    rewrite({0, static_cast<std::uint32_t>(program_.source->text().size())}, matches);
    return std::move(result_);
  }

 private:
  void rewrite(Range range, std::span<const Match> matches) {
    const auto begin_of = [](const Match& match) { return match.range.begin; };
    auto next = std::ranges::lower_bound(matches, range.begin, {}, begin_of);
    for (; next != matches.end() && next->range.begin < range.end; ++next) {
      if (next->range.begin < range.begin || next->range.end > range.end) continue;
      copy({range.begin, next->range.begin});
      keep_comments(*next);
      instantiate(*next, {next + 1, matches.end()});
      range.begin = next->range.end;
    }
    copy(range);
  }

  // The comments that no hole carries over go before the replacement.
  void keep_comments(const Match& match) {
    auto comment =
        std::ranges::lower_bound(program_.comments, match.range.begin, {}, &Range::begin);
    for (; comment != program_.comments.end() && comment->begin < match.range.end; ++comment) {
      const auto carries = [&](const std::string& hole) {
        return binding(match, hole).contains(comment->begin);
      };
      if (std::ranges::any_of(replacement_.holes(), carries)) continue;
      copy(*comment);
      write(" ", {match.range.begin, &match});
    }
  }

  void instantiate(const Match& match, std::span<const Match> later) {
    // A name put for a name is a renaming: it must go on meaning what the old one did.
    const Provenance from{match.range.begin,
                          is_word(pattern_) && is_word(replacement_) ? nullptr : &match};
    const std::vector<const PatternToken*> tokens = tokens_for(match);
    for (const PatternToken* token : tokens) {
      if (token != tokens.front()) write(token->before, from);
      if (token->kind == PatternToken::Kind::Hole) {
        rewrite(binding(match, token->text), later);
      } else {
        write(token->text, from);
      }
    }
  }

  // An empty sequence takes one separator away with it.
  std::vector<const PatternToken*> tokens_for(const Match& match) const {
    const auto separates = [](const PatternToken& token) {
      return token.text == ";" || token.text == "," || token.text == "*";
    };
    std::vector<const PatternToken*> kept;
    bool separator_owed = false;
    for (const PatternToken& token : replacement_.tokens()) {
      if (token.kind == PatternToken::Kind::Hole && binding(match, token.text) == Range{}) {
        separator_owed = kept.empty() || !separates(*kept.back());
        if (!separator_owed) kept.pop_back();
      } else if (!std::exchange(separator_owed, false) || !separates(token)) {
        kept.push_back(&token);
      }
    }
    return kept;
  }

  static bool is_word(const Pattern& pattern) {
    return pattern.tokens().size() == 1 && pattern.tokens()[0].kind == PatternToken::Kind::Word;
  }

  Range binding(const Match& match, const std::string& hole) const {
    const auto index = std::ranges::find(pattern_.holes(), hole) - pattern_.holes().begin();
    return match.bindings[static_cast<std::size_t>(index)];
  }

  void copy(Range range) { write(program_.source->text(range), {range.begin}); }

  void write(std::string_view part, Provenance from) {
    if (part.empty()) return;
    const auto in_word = [](unsigned char character) { return std::isalnum(character) != 0; };
    std::string& text = result_.text;
    if (!text.empty() && in_word(text.back()) && in_word(part.front())) text += ' ';
    result_.pieces.push_back({static_cast<std::uint32_t>(text.size()), from});
    text += part;
    if (text.size() > max_source_bytes) {
      throw Failure({.code = Code::SizeLimit,
                     .message = "once rewritten, this program would be too large to read back"});
    }
  }

  const Program& program_;
  const Pattern& pattern_;
  const Pattern& replacement_;
  Spliced result_;
};

}  // namespace

Provenance Spliced::provenance(std::uint32_t offset) const {
  const auto after = std::ranges::upper_bound(pieces, offset, {}, &Piece::begin);
  if (after == pieces.begin()) return {};
  const Piece& piece = *(after - 1);
  if (piece.from.match != nullptr) return piece.from;
  return {piece.from.offset + (offset - piece.begin)};
}

Spliced splice(const Program& program, const Pattern& pattern, const Pattern& replacement,
               const std::vector<Match>& matches) {
  return Splicer(program, pattern, replacement).run(matches);
}

}  // namespace aps::patterns
