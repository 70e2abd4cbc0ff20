// The ISO core and its SWI-Prolog extensions. A case gives all the values of X, or the error.
#include <gtest/gtest.h>

#include "prolog/engine.h"

namespace {

struct CoreCase {
  std::string goal;
  std::string answer;
};

void expect_core_answers(std::initializer_list<CoreCase> cases) {
  for (const auto& [goal, expected] : cases) {
    prolog::Engine engine;
    engine.consult("answer(X, Goal, Xs) :- catch(findall(X, Goal, Xs), error(Xs, _), true).");
    const prolog::Term query = engine.parse("answer(X, (" + goal + "), _)");
    ASSERT_TRUE(engine.solve(query)) << goal;
    EXPECT_EQ(engine.to_string(query.argument(2)), expected) << goal;
  }
}

TEST(Core, Atoms) {
  expect_core_answers({
      {R"x(atom_length('été', X) ; atom_length(123, X) ; atom_length("ab", X))x", "[3,3,2]"},
      {"atom_length(_, X)", "instantiation_error"},
      {"atom_length(a, a)", "type_error(integer,a)"},
      {R"x(atom_chars(X, [é,t]) ; atom_chars(12, X) ; atom_codes(X, "ab") ; atom_codes('€', X))x",
       "[ét,['1','2'],ab,[8364]]"},
      {"atom_chars(X, [a|_])", "instantiation_error"},
      {"atom_chars(X, [a,f(b)])", "type_error(character,f(b))"},
      {"char_code(X, 955) ; char_code(é, X)", "[λ,233]"},
      {"atom_concat(A, B, aé), X = A-B", "[''-aé,a-é,aé-'']"},
      {"atom_concat(t, 1, X) ; atom_concat(X, b, ab) ; atom_concat(a, X, ab) ; atom_concat(X, X, "
       "abab)",
       "[t1,a,b,ab]"},
      {"atom_concat(_, a, X)", "instantiation_error"},
      {"sub_atom(éabéab, B, _, A, ab), X = B-A", "[1-3,4-0]"},
      {"sub_atom(héllo, 1, 3, _, X) ; sub_atom(hello, _, 2, 0, X) ; sub_atom(abc, 4, _, _, X)",
       "[éll,lo]"},
      {"sub_atom(ab, _, _, _, X)", "['',a,ab,'',b,'']"},
      {R"x(atomic_list_concat([a,1,"s",2.5], X) ; atomic_list_concat([a,b], ', ', X))x",
       "['a1s2.5','a, b']"},
      {"atomic_list_concat(X, ',', 'a,,b,') ; atomic_list_concat([a,X], -, 'a-b')",
       "[[a,'',b,''],b]"},
      {"atomic_list_concat([a,_], X)", "instantiation_error"},
      {"atomic_list_concat(X, '', ab)", "domain_error(non_empty_atom,'')"},
      {"upcase_atom('été 1', X) ; downcase_atom('ÉA', X)", "['ÉTÉ 1',éa]"},
      {"name(X, `12`) ; name(X, `1a`) ; name(1.5, X)", "[12,'1a',[49,46,53]]"},
      {R"x(term_to_atom(f('A', "s", 1+2), X) ; term_to_atom(X, 'g(1, [a])'))x",
       R"x(['f(\'A\',"s",1+2)',g(1,[a])])x"},
  });
}

TEST(Core, Characters) {
  expect_core_answers({
      {"member(X, [a,'1','_',é,' ',+]), char_type(X, alpha)", "[a,é]"},
      {"member(X, [a,'1','_',é,' ',+]), char_type(X, alnum)", "[a,'1',é]"},
      {"member(X, [a,'1','_',é,' ',+]), char_type(X, punct)", "['_',+]"},
      {"char_type('7', digit(X)) ; char_type(X, digit(3)) ; code_type(0'f, xdigit(X))",
       "[7,'3',15]"},
      {"char_type('É', upper(X)) ; char_type(a, lower(X)) ; code_type(0'A, upper(X))",
       "[é,'A',97]"},
      {"char_type(X, upper(a))", "['A']"},
      {"char_type(a, to_lower(X)) ; char_type('A', to_lower(X)) ; char_type(a, to_upper(X)) ; "
       "char_type('A', to_upper(X))",
       "['A','A',a,a]"},
      {"char_type(X, to_lower('A')) ; char_type(X, to_upper(a))", "[a,'A']"},
      {"char_type(a, vowel)", "type_error(char_type,vowel)"},
  });
}

TEST(Core, NumbersAsText) {
  expect_core_answers({
      {R"x(number_codes(X, " 12") ; number_chars(X, [-,'1','.','5']) ; atom_number('0x1A', X))x",
       "[12,-1.5,26]"},
      {"member(A, ['+1', '1a', '', '- 1', '1 ', '1.', '1e999']), atom_number(A, X)", "[1]"},
      {R"x(number_codes(X, "1+1"))x", "syntax_error(illegal_number)"},
      {"atom_number('123456789012345678901234567890', X)", "[123456789012345678901234567890]"},
  });
}

TEST(Core, Arithmetic) {
  expect_core_answers({
      {R"x(X is 4/2 ; X is 2**3 ; X is 2** -1 ; X is "a" ; X is [0'b])x", "[2,8,0.5,97,98]"},
      {"X is msb(1 << 100) ; X is popcount(255) ; X is lcm(4, 6) ; X is max_integer + 1",
       "[100,8,12,9223372036854775808]"},
      {"X is log2(8) ; X is log(2, 8) ; X is copysign(2, -0.0) ; X is cosh(0) ; X is trunc(-2.5)",
       "[3.0,3.0,-2.0,1.0,-2]"},
      {"X is random(1) ; Y is random_float, 0 < Y, Y < 1, X = within", "[0,within]"},
      {"1 << 2000 < inf, X is min(3, inf)", "[3]"},
      {"X is inf + 1 ; X is -inf ; X is abs(-inf)", "evaluation_error(float_overflow)"},
      {"X is 0/0", "evaluation_error(zero_divisor)"},
      {"X is 1/0.0", "evaluation_error(zero_divisor)"},
      {"X is acosh(0)", "evaluation_error(undefined)"},
      {"X is round(10**400 / (3 * 10**398))", "[33]"},
      {"plus(1, X, 3) ; plus(X, 1, 3) ; plus(1, 2, X) ; succ(X, 4)", "[2,2,3,3]"},
      {"succ(X, -1)", "domain_error(not_less_than_zero,-1)"},
      {"succ(1, a)", "type_error(integer,a)"},
  });
}

TEST(Core, AllSolutions) {
  expect_core_answers({
      {"bagof(V, member(K-V, [b-1,a-2,b-3]), L), X = K-L", "[a-[2],b-[1,3]]"},
      {"setof(V, K^member(K-V, [b-3,a-2,b-3]), X)", "[[2,3]]"},
      {"bagof(X, fail, X)", "[]"},
      {"setof(K-L, setof(V, member(K-V, [b-3,a-2,b-1]), L), X)", "[[a-[2],b-[1,3]]]"},
      {"bagof(N, (N = 1, W = f(_) ; N = 2, W = g ; N = 3, W = f(_)), X)", "[[2],[1],[3]]"},
      {"bagof(X, _^_, X)", "instantiation_error"},
  });
}

TEST(Core, Reflection) {
  expect_core_answers({
      {"assertz(p(1)), assertz(p(1,2)), setof(N, current_predicate(p/N), X)", "[[1,2]]"},
      {"assertz(p(1)), assertz(p(2)), p(X), abolish(p/1)", "[1,2]"},
      {"assertz(p(1)), p(_), abolish(p/1), p(X)", "existence_error(procedure,p/1)"},
      {"assertz(p(1)), abolish(p/1), assertz(p(2)), p(X)", "[2]"},
      {"assertz(p(1)), assertz(p(2)), retract(p(1)), predicate_property(p(_), "
       "number_of_clauses(X))",
       "[1]"},
      {"setof(P-T, current_op(P, T, -), X)", "[[200-fy,500-yfx]]"},
      {"op(200, xf, post), current_op(200, X, post)", "[xf]"},
      {"set_prolog_flag(double_quotes, maybe)", "domain_error(flag_value,double_quotes+maybe)"},
      {"current_prolog_flag(bounded, X) ; current_prolog_flag(no_such_flag, X)", "[false]"},
      {"set_prolog_flag(unknown, fail), (nothing ; X = failed)", "[failed]"},
  });
}

TEST(Core, Inspection) {
  expect_core_answers({
      {"member(X-A-B, [1-f(_,_)-f(_,_), 2-f(V,V)-f(_,_), 3-f(0)-f(_), 4-f(V,W)-f(W,V)]), A =@= B",
       "[1,4]"},
      {"member(X-A-B, [1-f(_)-f(a), 2-f(a)-f(_), 3-f(V,V)-f(_,_), 4-V-f(V)]), subsumes_term(A, B)",
       "[1]"},
      {"X = f(A,_,A), numbervars(X, 0, 2)", "[f(A,B,A)]"},
      {"X = f(a), (setarg(1, X, b) ; true)", "[f(b),f(a)]"},
      {"sort(0, @>=, [1,3,2,3], X) ; sort(1, @<, [b-1,a-2,b-0], X) ; sort(2, @>, [a-1,b-2], X)",
       "[[3,3,2,1],[a-2,b-1],[b-2,a-1]]"},
      {"sort(1, @<, [a,b], X)", "type_error(compound,a)"},
      {"unify_with_occurs_check(f(A,B), f(B,g(A))) ; X = none", "[none]"},
  });
}

TEST(Core, IsoFlag) {
  expect_core_answers({
      {"set_prolog_flag(iso, true), X is 4/2", "[2.0]"},
      {"set_prolog_flag(iso, true), X is 2**3", "[8.0]"},
      {"set_prolog_flag(iso, true), atom_length(1, X)", "type_error(atom,1)"},
      {"set_prolog_flag(iso, true), arg(X, f(a), _)", "instantiation_error"},
      {"set_prolog_flag(iso, true), functor([a], X, _)", "['.']"},
      {"set_prolog_flag(iso, true), current_prolog_flag(debug, X)", "[off]"},
      {"set_prolog_flag(iso, true), set_prolog_flag(date, 1)", "domain_error(prolog_flag,date)"},
      {"set_prolog_flag(iso, true), clause(answer(_,_,_), X)",
       "permission_error(access,private_procedure,answer/3)"},
      {"set_prolog_flag(iso, true), abolish(answer/3)",
       "permission_error(modify,static_procedure,answer/3)"},
  });
}

TEST(Core, GivesTheValuesOfSwiProlog) {
  expect_core_answers({
      {R"(msort([a,"b",1,f(a)], X))", R"([[1,"b",a,f(a)]])"},
      {"X = 0.00001 ; X = 1.0e-10 ; X = 1.0e20", "[1.0e-5,1.0e-10,1.0e+20]"},
      {"X is max(1, 1.0) ; X is max(1.0, 1) ; X is min(1, 1.0) ; X is min(1, 2.0)",
       "[1.0,1.0,1.0,1]"},
      {"term_to_atom('$VAR'(1), A), term_to_atom('$VAR'(X), A)", "[1]"},
      {"term_string('$VAR'(1), S), term_string('$VAR'(X), S)", "[1]"},
      {"nth0(I, L, x, [a]), X = I-L", "[0-[x,a],1-[a,x]]"},
      {"append(X, [a])", "instantiation_error"},
      {"listing(nothing)", "existence_error(procedure,nothing)"},
  });
}

TEST(Core, KeepsATableOfCharacterConversions) {
  expect_core_answers({
      {"char_conversion(a, b), member(C, [a,c]), current_char_conversion(C, X)", "[b,c]"},
      {"char_conversion(a, b), current_char_conversion(X, b)", "[b,a]"},
      {"char_conversion(a, b), term_to_atom(X, a)", "[a]"},
      {"char_conversion(_, a)", "instantiation_error"},
      {"char_conversion(ab, a)", "representation_error(character)"},
      {"current_char_conversion(1, X)", "type_error(character,1)"},
  });
}

TEST(Core, AQuantifierIsIgnoredOutsideBagofUnlessInIso) {
  expect_core_answers({
      {"findall(A, B^member(A-B, [1-a,2-b]), X)", "[[1,2]]"},
      {"aggregate_all(count, B^member(_-B, [1-a]), X)", "[1]"},
      {"set_prolog_flag(iso, true), _^true", "existence_error(procedure,(^)/2)"},
  });
}

}  // namespace
