#include "frontend/syntax/reading.h"

#include <ApsLexer.h>
#include <ApsParser.h>

#include <string>
#include <utility>

#include "frontend/syntax/ast_builder.h"
#include "frontend/syntax/blanks.h"
#include "frontend/syntax/syntax_error.h"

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

// Stops at the first error, with none of ANTLR's guesses at a repair.
class StopAtFirstError : public antlr4::DefaultErrorStrategy {
 public:
  struct Stopped {
    const antlr4::Token* at;
  };

  void reportError(antlr4::Parser*, const antlr4::RecognitionException& error) override {
    throw Stopped{error.getOffendingToken()};
  }
  antlr4::Token* recoverInline(antlr4::Parser* parser) override {
    throw Stopped{parser->getCurrentToken()};
  }
  void sync(antlr4::Parser*) override {}
};

}  // namespace

Reading read_as(const std::shared_ptr<const Source>& source, Edition edition) {
  antlr4::ANTLRInputStream input(ascii_shadow(source->text()));
  EditionLexer lexer(&input, edition);
  antlr4::CommonTokenStream tokens(&lexer);
  ApsParser parser(&tokens);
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
    for (const antlr4::Token* token : tokens.getTokens()) {
      if (token->getType() == ApsLexer::COMMENT) program.comments.push_back(range_of(*token));
    }
    reading.program = std::move(program);
  } catch (const StopAtFirstError::Stopped& stopped) {
    reading.reach = range_of(*stopped.at).begin;
    reading.error = explain_syntax_error(*source, range_of(*stopped.at));
  } catch (const Failure& failure) {
    reading.error = failure.diagnostics().front();
  }
  reading.saw_2022_word = lexer.saw_2022_word;
  return reading;
}

}  // namespace aps
