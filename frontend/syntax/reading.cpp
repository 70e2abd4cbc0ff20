#include "frontend/syntax/reading.h"

#include <ApsLexer.h>
#include <ApsParser.h>
#include <malloc.h>

#include <string>
#include <utility>

#include "frontend/syntax/ast_builder.h"
#include "frontend/syntax/blanks.h"
#include "frontend/syntax/syntax_error.h"
#include "frontend/syntax/token_list.h"

namespace aps {
namespace {

using aps_grammar::ApsLexer;
using aps_grammar::ApsParser;

// The grammar is ASCII. With one ASCII character standing for each byte of the source, ANTLR's
// indices are our offsets and it never has to decode anything.
std::string ascii_shadow(std::string_view text) {
  std::string shadow(text);
  for (std::size_t offset = 0; offset < text.size(); ++offset) {
    if (static_cast<unsigned char>(text[offset]) < 0x80) continue;
    if (const std::size_t length = blank_length(text.substr(offset))) {
      shadow.replace(offset, length, length, ' ');
      offset += length - 1;
    } else {
      shadow[offset] = '?';
    }
  }
  return shadow;
}

// Turns the keywords of the other edition into names.
class EditionLexer : public ApsLexer {
 public:
  EditionLexer(antlr4::CharStream* input, Edition edition) : ApsLexer(input), edition_(edition) {}

  antlr4::Token* emit() override {
    const bool of_2018 = type == BOOLEAN || type == ARITHMETIC;
    const bool of_2022 = type == BY_REFERENCE || type == ADR || type == VSET;
    saw_2022_word |= type == ADR || type == VSET;
    if (edition_ == Edition::Of2018 ? of_2022 : of_2018) type = IDENT;
    return ApsLexer::emit();
  }

  bool saw_2022_word = false;

 private:
  Edition edition_;
};

// Builds a smaller tree, sooner: a token becomes a leaf only where ast_builder.cpp looks for one.
class LeanParser : public ApsParser {
 public:
  using ApsParser::ApsParser;

  antlr4::Token* consume() override {
    antlr4::Token* token = getCurrentToken();
    const std::size_t rule = _ctx->getRuleIndex();
    if (rule == RuleDec || rule == RuleStat || rule == RuleParam ||
        token->getType() == CONDITIONAL) {
      return ApsParser::consume();
    }
    if (token->getType() != antlr4::Token::EOF) _input->consume();
    return token;
  }
};

// What the rule under way needed, where none of its alternatives fitted.
Wanted wanted_alternative(antlr4::Parser& parser) {
  switch (parser.getContext()->getRuleIndex()) {
    case ApsParser::RuleCmd: return Wanted::Command;
    case ApsParser::RuleDec: return Wanted::Body;
    case ApsParser::RuleLval: return Wanted::Target;
    case ApsParser::RuleType:
    case ApsParser::RuleCompoundType: return Wanted::Type;
    default: return Wanted::Expression;
  }
}

// What the rule under way needed, where only one token would do.
Wanted wanted_token(antlr4::Parser& parser) {
  const std::size_t rule = parser.getContext()->getRuleIndex();
  if (rule == ApsParser::RuleProg) return Wanted::End;
  const auto type = static_cast<std::size_t>(parser.getExpectedTokens().getMinElement());
  if (type == ApsLexer::IDENT) return Wanted::Name;
  const std::string literal = parser.getVocabulary().getLiteralName(type);
  if (literal == "'['") return rule == ApsParser::RuleBlock ? Wanted::Block : Wanted::Parameters;
  if (literal == "':'") return Wanted::Colon;
  if (literal == "'->'") return Wanted::Arrow;
  return literal == "'nth'" ? Wanted::Target : Wanted::Closer;
}

std::optional<Construct> construct_of(const antlr4::ParserRuleContext& context,
                                      const antlr4::dfa::Vocabulary& vocabulary) {
  const bool in_parentheses = vocabulary.getLiteralName(context.start->getType()) == "'('";
  switch (context.getRuleIndex()) {
    case ApsParser::RuleBlock: return Construct::Block;
    case ApsParser::RuleDec:
    case ApsParser::RuleStat: return Construct::Command;
    case ApsParser::RuleParams: return Construct::Parameters;
    case ApsParser::RuleType: return in_parentheses ? std::optional(Construct::Type) : std::nullopt;
    case ApsParser::RuleExpr:
    case ApsParser::RuleAdr:
    case ApsParser::RuleLval: return in_parentheses ? std::optional(Construct::Form) : std::nullopt;
    default: return std::nullopt;
  }
}

ParserState state_of(antlr4::Parser& parser, const antlr4::Token& refused, Wanted wanted) {
  ParserState state{.offset = range_of(refused).begin, .wanted = wanted};
  // To choose a FUN's body, the parser looks past its `[` without entering it.
  if (wanted == Wanted::Body && &refused != parser.getCurrentToken()) {
    state.wanted = Wanted::Command;
    state.open.push_back({Construct::Block, range_of(*parser.getCurrentToken()).begin});
  }
  // Likewise it looks past an argument's `(`, for an `adr`.
  if (wanted == Wanted::Expression && &refused != parser.getCurrentToken()) {
    state.open.push_back({Construct::Form, range_of(*parser.getCurrentToken()).begin});
  }
  for (const antlr4::ParserRuleContext* context = parser.getContext(); context != nullptr;
       context = static_cast<const antlr4::ParserRuleContext*>(context->parent)) {
    const std::optional<Construct> construct = construct_of(*context, parser.getVocabulary());
    const std::uint32_t begin = range_of(*context->start).begin;
    const std::uint32_t inner_begin = state.open.empty() ? state.offset : state.open.back().offset;
    if (construct && begin < inner_begin) state.open.push_back({*construct, begin});
  }
  return state;
}

// Throws the ParserState at the first error, with none of ANTLR's guesses at a repair.
class StopAtFirstError : public antlr4::DefaultErrorStrategy {
 public:
  void reportError(antlr4::Parser* parser, const antlr4::RecognitionException& error) override {
    throw state_of(*parser, *error.getOffendingToken(), wanted_alternative(*parser));
  }
  antlr4::Token* recoverInline(antlr4::Parser* parser) override {
    throw state_of(*parser, *parser->getCurrentToken(), wanted_token(*parser));
  }
  void sync(antlr4::Parser*) override {}
};

Reading parse_and_build(const std::shared_ptr<const Source>& source, Edition edition) {
  antlr4::ANTLRInputStream input(ascii_shadow(source->text()));
  EditionLexer lexer(&input, edition);
  TokenList tokens(lexer);
  LeanParser parser(&tokens);
  lexer.removeErrorListeners();
  parser.removeErrorListeners();
  parser.setErrorHandler(std::make_shared<StopAtFirstError>());
  parser.getInterpreter<antlr4::atn::ParserATNSimulator>()->setPredictionMode(
      antlr4::atn::PredictionMode::SLL);

  Reading reading;
  reading.reach = static_cast<std::uint32_t>(source->text().size());
  try {
    Program program(source, edition);
    build_ast(*parser.prog(), program);
    program.comments = tokens.comments();
    reading.program = std::move(program);
  } catch (const ParserState& stopped) {
    reading.reach = stopped.offset;
    reading.fits_grammar = false;
    reading.error = explain_syntax_error(Stop(*source, edition, stopped));
  } catch (const Failure& failure) {
    reading.error = failure.diagnostics().front();
  }
  reading.saw_2022_word = lexer.saw_2022_word;
  return reading;
}

}  // namespace

Reading read_as(const std::shared_ptr<const Source>& source, Edition edition) {
  Reading reading = parse_and_build(source, edition);
  // The parse tree was the largest thing so far. Later phases map their own memory, and would not
  // reuse what malloc keeps of it.
  malloc_trim(0);
  return reading;
}

}  // namespace aps
