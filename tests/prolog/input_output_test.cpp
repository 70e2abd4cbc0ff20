// Streams, format, strings and listing. A case is a goal, and what it prints or the error it
// raises.
#include <gtest/gtest.h>

#include <filesystem>
#include <sstream>

#include "prolog/engine.h"

namespace {

struct Printing {
  std::string goal;
  std::string output;
  std::string input = {};
};

std::string printed_by(prolog::Engine& engine, const Printing& test) {
  std::istringstream input(test.input);
  std::ostringstream output;
  engine.set_input(input);
  engine.set_output(output);
  if (!engine.solve("catch((" + test.goal + "), error(Error, _), writeq(Error))")) return "failed";
  return output.str();
}

void check_printing(std::initializer_list<Printing> tests) {
  for (const Printing& test : tests) {
    prolog::Engine engine;
    EXPECT_EQ(printed_by(engine, test), test.output) << test.goal;
  }
}

TEST(InputOutput, Format) {
  check_printing({
      {"format('~w ~q ~a~n', ['A', 'A', 'A'])", "A 'A' A\n"},
      {"format('~w', hello)", "hello"},
      {"format('~2d ~D ~2d ~16R', [1234, -1234567, -5, 255])", "12.34 -1,234,567 -0.05 FF"},
      {"format('~2f ~e ~1f', [3.14159, 1.5, 2])", "3.14 1.500000e+00 2.0"},
      {"format('~s~3c~*c~i~~', [`a`, 0'b, 2, 0'c, skipped])", "abbbcc~"},
      {"write(é), format('~t~w~4|~w~t~4+~`-t~10|', [a, b])", "é  ab   --"},
      {"format('~w~3|~w~4+~w', [abcde, f, g])", "abcdef   g"},
      {"format(atom(A), '~@', [write(x)]), format(codes(C), a, []), writeq(A-C)", "x-[97]"},
      {"format('a~w', [])", "aformat('not enough arguments')"},
      {"format('', [a])", "format('too many arguments')"},
      {"format('~', [])", "format('truncated format specification')"},
      {"catch(with_output_to(atom(_), (write(a), throw(b))), b, write(c))", "c"},
  });
}

TEST(InputOutput, Writing) {
  check_printing({
      {"write_term(f('A', 1+2), [quoted(true), ignore_ops(true)])", "f('A',+(1,2))"},
      {"write_term([1,2,3,4], [max_depth(3), spacing(next_argument)])", "[1, 2|...]"},
      {"write_term(f(X), [variable_names(['Name'=X])])", "f(Name)"},
      {"writeq([-1.0Inf, 1.5NaN])", "[-1.0Inf,1.5NaN]"},
      {"write_canonical([X, _, X, '$VAR'(1)])", "[A,_,A,'$VAR'(1)]"},
      {"writeq([a is b, f(x)is[1], -(1), - a, 'É', é, →])", "[a is b,f(x)is[1],- 1,-a,'É',é,→]"},
      {"X = f(X, Y), Y = [a|Y], print(X)", "@(S_1,[S_1=f(S_1,S_2),S_2=[a|S_2]])"},
      {"assertz((portray(secret(_)) :- write(hidden))), print([secret(1)])", "[hidden]"},
      {"portray_clause((p(X, _) :- (X > 1 -> a, b ; \\+ c)))",
       "p(A, _) :-\n    (   A>1\n    ->  a,\n        b\n    ;   \\+ c\n    ).\n"},
      {"assertz(p('A', [1,2])), listing(p)", ":- dynamic p/2.\n\np('A', [1, 2]).\n\n"},
  });
}

TEST(InputOutput, Reading) {
  check_printing({
      {"read_term(_, [singletons([Name=_])]), write(Name)", "État", "f(État, B, B, _)."},
      {"read(A), get_char(B), peek_code(C), writeq([A,B,C])", "[a,' ',233]", "a. é"},
      {"catch(read(_), error(_, file(_, Line, _, _)), true), read(X), write(Line-X)", "2-c",
       "\na b.\nc."},
      {"read_line_to_string(user_input, A), read_line_to_codes(user_input, B), "
       "read_line_to_string(user_input, C), writeq([A,B,C])",
       "[\"a\",[98],end_of_file]", "a\r\nb"},
      {"open_string(abc, S), read_string(S, 2, X), writeq(X)", "\"ab\""},
      {"get_char(user_output, _)", "permission_error(input,stream,user_output)"},
      {"get_byte(user_input, _)", "permission_error(input,text_stream,user_input)"},
      {"close(nothing)", "existence_error(stream,nothing)"},
  });
}

TEST(InputOutput, Strings) {
  check_printing({
      {"forall(string_concat(X, Y, ab), writeq(X+Y))", R"(""+"ab""a"+"b""ab"+"")"},
      {"forall(sub_string(éabab, B, _, A, ab), writeq(B-A))", "1-23-0"},
      {"split_string('/a//b', '/', '', X), writeq(X)", R"(["","a","","b"])"},
      {"split_string(' a,  b ', ',', ' ', X), writeq(X)", R"(["a","b"])"},
      {"number_string(X, \" 42\"), string_upper(abc, Y), writeq(X-Y)", "42-\"ABC\""},
      {"number_string(_, \"4x\")", "failed"},
      {"term_string(f(X), \"f(1+2)\"), term_string('A'-X, S), write(S)", "'A'-(1+2)"},
      {"normalize_space(atom(X), '  a   b '), text_concat(X, c, Y), writeq(Y)", "'a bc'"},
      {"string_length(_, _)", "instantiation_error"},
  });
}

TEST(InputOutput, Files) {
  const std::string path = testing::TempDir() + "aps_stream_" + std::to_string(getpid());
  const std::string file = "File = '" + path + "', ";
  check_printing({
      {file + "tell(File), write('a. '), told, open(File, append, S), write(S, 'b.'), close(S)",
       ""},
      {file + "open(File, read, S), read(S, A), stream_property(S, position(P)), read(S, B), "
              "set_stream_position(S, P), read(S, C), at_end_of_stream(S), write([A,B,C])",
       "[a,b,b]"},
      {file + "open(File, read, _, [alias(in), type(binary), eof_action(error)]), "
              "repeat, get_byte(in, Byte), write(Byte), fail",
       "9746329846-1permission_error(input,past_end_of_stream,in)"},
  });
  prolog::Engine confined;
  confined.forbid_side_effects();
  for (const char* goal : {"open(File, write, _)", "open(File, update, _)", "append(File)",
                           "tell(File)", "delete_file(File)"}) {
    EXPECT_TRUE(printed_by(confined, {file + goal, ""}).starts_with("permission_error")) << goal;
  }
  EXPECT_EQ(std::filesystem::file_size(path), 5U);
  std::filesystem::remove(path);
}

}  // namespace
