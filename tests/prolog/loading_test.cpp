// Files as students write them, and the libraries that they call.
#include <gtest/gtest.h>
#include <unistd.h>

#include <filesystem>
#include <fstream>
#include <sstream>

#include "prolog/engine.h"

namespace {

class Loading : public testing::Test {
 protected:
  Loading() { engine_.set_error_output(errors_); }
  ~Loading() override { std::filesystem::remove_all(folder_); }

  std::string write(const std::string& name, std::string_view text) {
    std::filesystem::create_directories(std::filesystem::path(folder_ + name).parent_path());
    std::ofstream(folder_ + name) << text;
    return folder_ + name;
  }

  bool load(std::string_view text) { return engine_.consult_file(write("a.pl", text)); }

  // What was reported, without the name of the folder.
  std::string messages() const {
    std::string text = errors_.str();
    for (auto at = text.find(folder_); at != std::string::npos; at = text.find(folder_)) {
      text.erase(at, folder_.size());
    }
    return text;
  }

  // Each goal is given with all its values of X, or else with the error that it raises.
  void expect_answers(std::initializer_list<std::pair<std::string, std::string>> cases) {
    for (const auto& [goal, expected] : cases) {
      const prolog::Term query =
          engine_.parse("catch(findall(X, (" + goal + "), Answer), error(Answer, _), true)");
      ASSERT_TRUE(engine_.solve(query)) << goal;
      EXPECT_EQ(engine_.to_string(query.argument(1).argument(0)), expected) << goal;
    }
  }

 private:
  std::string folder_ = testing::TempDir() + "aps-loading-" + std::to_string(getpid()) + "/";
  std::ostringstream errors_;
  prolog::Engine engine_;
};

TEST_F(Loading, ReportsFaultsAndGoesOn) {
  EXPECT_FALSE(load("p(1).\np(2) p.\nq(Y, _Z).\np(3).\n:- fail.\n:- p.\natom(_).\n"));
  EXPECT_EQ(messages(), R"(ERROR: a.pl:2:6: Syntax error: operator expected
Warning: a.pl:3: Singleton variables: [Y]
Warning: a.pl:4: Clauses of p/1 are not together in the source file
    If that is meant, declare :- discontiguous p/1.
Warning: a.pl:5: Goal (directive) failed: fail
ERROR: a.pl:6: Unknown procedure: p/0
    Did you mean p/1?
ERROR: a.pl:7: No permission to modify static procedure atom/1
)");
  expect_answers({{"p(X)", "[1,3]"}});
}

TEST_F(Loading, AcceptsTheHabitsOfSwiProlog) {
  write("sub/b.pl", ":- include(c). :- ensure_loaded('../a').");
  write("sub/c.pl", "c('\xE9').");
  EXPECT_TRUE(
      load("\xEF\xBB\xBF#!/usr/bin/swipl\r\n:- module(a, [op(700, xfx, has)]).\r\n"
           ":- style_check(-singleton). :- discontiguous p/1. :- [sub/b].\n"
           ":- initialization(assertz(seen(1))). :- assertz(seen(0)).\n"
           "p(a has b). user:q(Y). p(X) :- lists:member(X, [c]).\n"
           "term_expansion(twice(T), [T, T]). twice(r(1)). append(_, _, mine)."));
  EXPECT_EQ(messages(), "");
  expect_answers({{"p(X)", "[a has b,c]"},
                  {"seen(X)", "[0,1]"},
                  {"r(X)", "[1,1]"},
                  {"c('é'), X = y", "[y]"},
                  {"append(a, b, X)", "[mine]"},
                  {"union([1], [2], X)", "[[1,2]]"}});
}

TEST_F(Loading, ReconsultingReplacesTheClausesOfThatFile) {
  write("b.pl", ":- multifile m/1. m(b).");
  EXPECT_TRUE(load(":- ensure_loaded(b). m(old). p(old)."));
  EXPECT_TRUE(load(":- ensure_loaded(b). m(new). p(new)."));
  expect_answers({{"p(X) ; m(X)", "[new,b,new]"}});
}

TEST_F(Loading, RefusesMissingAndCircularFiles) {
  EXPECT_FALSE(load(":- include(a).\n:- [none]."));
  EXPECT_EQ(messages(),
            "ERROR: a.pl:1: No permission to include enclosing file a\n"
            "ERROR: a.pl:2: Cannot find the file none\n");
}

TEST_F(Loading, MainRunsLastAndHalts) {
  EXPECT_THROW(load(":- initialization(main, main). main."), prolog::Halt);
  EXPECT_EQ(messages(), "");
}

TEST_F(Loading, GrammarRules) {
  EXPECT_TRUE(load(R"(:- use_module(library(dcg/basics)).
    sign(_, _, _) :- fail.
    peek(T), [T] --> [T].
    sum(S) --> integer(A), blanks, ( "+" -> sum(B), { S is A + B } ; { S = A } ).
    other(T) --> \+ [a], call(peek, T), !, [_].)"));
  expect_answers({{"phrase(sum(X), `-1 +20`)", "[19]"},
                  {"phrase(peek(_), [a], X)", "[[a]]"},
                  {"member(L, [[a],[b]]), phrase(other(X), L)", "[b]"},
                  {"phrase(([a] | [b]), X)", "[[a],[b]]"},
                  {"phrase(1, [])", "type_error(callable,1)"},
                  {"is_blank(32)", "existence_error(procedure,is_blank/1)"}});
}

TEST_F(Loading, Coroutines) {
  expect_answers({
      {"dif(X, 2), member(X, [1,2,3])", "[1,3]"},
      {"dif(A, B), A = B", "[]"},
      {"dif(f(A,B), f(1,2)), A = 1, member(B, [2,3]), X = B", "[3]"},
      {"freeze(A, X = woken), freeze(B, true), A = B, var(X), B = 1", "[woken]"},
      {"freeze(A, throw(woken)), dif(A, 1), X = y", "[y]"},
      {"when(ground(A+B), X is A+B), A = 1, B = 2", "[3]"},
      {"dif(A, B), freeze(B, g), copy_term(A, a, X), X = [dif(_,b)|_]", "[[dif(a,b),freeze(b,g)]]"},
      {"frozen(_, X)", "[true]"},
  });
}

TEST_F(Loading, Libraries) {
  expect_answers({
      {"foldl([E,A,B]>>(B is A+E), [1,2,3], 0, X)", "[6]"},
      {"maplist(X/[E]>>(E = X), [1,1])", "[1]"},
      {"member(O, [count,sum(E),max(E),min(E,w),set(E)]), aggregate_all(O, member(E,[2,1,2]), X)",
       "[3,5,2,min(1,w),[1,2]]"},
      {"list_to_set([b,a,b], X) ; flatten([a,[[],b]], X) ; nth1(2, X, b, [a])",
       "[[b,a],[a,b],[a,b]]"},
      {"ord_subtract([a,b,d], [b,c], X) ; clumped([a,a,b], X)", "[[a,d],[a-2,b-1]]"},
      {"list_to_assoc([a-1,b-2], A), del_assoc(a, A, _, B), assoc_to_keys(B, X)", "[[b]]"},
      {"gensym(t, X) ; gensym(t, X)", "[t1,t2]"},
      {"must_be(list(integer), [1,a])", "type_error(integer,a)"},
      {"setup_call_cleanup(true, member(A, [1,2]), B = done), (var(B) -> X = A ; X = B)",
       "[1,done]"},
      {"catch(call_cleanup(throw(a), assertz(done(1))), a, done(X))", "[1]"},
      {"call_cleanup(fail, assertz(done(2))) ; done(X)", "[1,2]"},
      {"statistics(cputime, C), get_time(T), T > C, X = y", "[y]"},
  });
}

TEST_F(Loading, IgnoresModuleNamesEverywhere) {
  expect_answers({
      {"assertz(user:m(1)), assertz((user:m(2) :- true)), assertz(user:(m(3) :- true)), m(X)",
       "[1,2,3]"},
      {"retract(user:m(1)), retract(user:(m(2) :- true)), clause(user:m(X), true)", "[3]"},
      {"retractall(user:m(_)), \\+ m(_), current_predicate(user:m/X)", "[1]"},
      {"dynamic(user:n/1), predicate_property(user:n(_), dynamic), X = y", "[y]"},
      {"maplist(lists:reverse, [[a,b]], X)", "[[[b,a]]]"},
      {"op(700, xfx, user:has), current_op(X, xfx, has)", "[700]"},
  });
}

TEST_F(Loading, AcceptsTheDeclarationsOfSwiProlog) {
  EXPECT_TRUE(
      load(":- discontiguous a//0. a --> []. late(1). a --> [x].\n"
           ":- dynamic late/1, d/1 as incremental. :- retractall(last(_, _))."));
  EXPECT_EQ(messages(), "");
  expect_answers({
      {"retract(late(X)) ; d(X) ; last([a], X)", "[1]"},
      {"retractall(atom(_))", "permission_error(modify,static_procedure,atom/1)"},
  });
}

TEST_F(Loading, LoadsOneBranchOfAConditional) {
  EXPECT_TRUE(load(R"(
      :- if(fail). p(1). bad syntax. :- if(throw(unseen)). p(2). :- else. p(3). :- endif.
      :- elif(true). p(4). :- if(fail). p(5). :- else. p(6). :- endif.
      :- elif(true). p(7).
      :- else. p(8).
      :- endif.
      p(9).)"));
  expect_answers({{"p(X)", "[4,6,9]"}});
}

TEST_F(Loading, ReportsAFaultyConditional) {
  EXPECT_FALSE(load(":- endif.\n:- if(nothing). p(1).\n:- else. p(2).\n"));
  EXPECT_EQ(messages(), R"(ERROR: a.pl:1: No matching :- if
ERROR: a.pl:2: Unknown procedure: nothing/0
ERROR: a.pl:3: No matching :- endif
)");
  expect_answers({{"p(X)", "[2]"}});
}

TEST_F(Loading, MakeConsultsOnlyWhatHasChanged) {
  const std::string part = write("part.pl", "p(1).");
  EXPECT_TRUE(load(":- include(part). :- flag(loads, N, N + 1)."));
  expect_answers({{"make, flag(loads, X, X)", "[1]"}});
  const auto written = std::filesystem::last_write_time(part);
  std::filesystem::last_write_time(write("part.pl", "p(2)."), written + std::chrono::seconds(1));
  expect_answers({{"make, make, flag(loads, N, N), p(P), X = N-P", "[2-2]"}});
}

TEST_F(Loading, MainCallsTheProgramsMain) {
  expect_answers({{"main", "existence_error(procedure,main/0)"}});
  EXPECT_TRUE(load(":- use_module(library(main)). main(Arguments) :- assertz(got(Arguments))."));
  expect_answers({{"main, got(X)", "[[]]"}});
}

TEST_F(Loading, SortingListsAndSets) {
  expect_answers({
      {"predsort(compare, [c,a,d,b,a], X) ; predsort(compare, [], X)", "[[a,b,c,d],[]]"},
      {"predsort([O,A-_,B-_]>>compare(O, A, B), [2-a,1-b,2-c], X)", "[[1-b,2-a]]"},
      {"max_member(@=<, X, [1,3,2]) ; min_member(@=<, X, [2,1,3])", "[3,1]"},
      {"selectchk(a, [a,a], b, X) ; proper_length([a|_], X) ; proper_length([a], X)", "[[b,a],1]"},
      {"partition([E,O]>>compare(O, E, 2), [3,1,2], L, M, G), X = L/M/G", "[[1]/[2]/[3]]"},
      {"scanl(plus, [1,2], 0, X)", "[[0,1,3]]"},
      {"ord_symdiff([a,b], [b,c], X) ; ord_intersection([[a,b],[b]], X)", "[[a,c],[b]]"},
      {"ord_union([a], [a,b], _, X) ; ord_selectchk(a, [a,b], X) ; ord_selectchk(c, [a], X)",
       "[[b],[b]]"},
  });
}

TEST_F(Loading, AnAssocStaysBalancedAsKeysAreDeleted) {
  EXPECT_TRUE(load(R"(
      height(t, 0).
      height(t(_, _, Balance, Left, Right), Height) :-
          height(Left, L), height(Right, R), compare(Balance, L, R), abs(L - R) < 2,
          Height is max(L, R) + 1.
      put(N, Old, New) :- Key is N * 37 mod 101, put_assoc(Key, Old, v, New).
      del(N, Old, New) :- Key is N * 59 mod 101, del_assoc(Key, Old, v, New), height(New, _).)"));
  expect_answers({
      {"numlist(1, 100, Ns), foldl(put, Ns, t, Full), foldl(del, Ns, Full, X)", "[t]"},
      {"list_to_assoc([a-1,b-2,c-3], A), del_min_assoc(A, a, 1, B), del_max_assoc(B, c, 3, C), "
       "get_assoc(b, C, 2, D, 9), is_assoc(D), map_assoc(integer, D), assoc_to_list(D, X)",
       "[[b-9]]"},
      {"put_assoc(k, [], v, X)", "type_error(assoc,[])"},
  });
}

TEST_F(Loading, AggregatesAndSequencesOfSolutions) {
  expect_answers({
      {"aggregate_all(r(count,sum(E)), member(E, [1,2]), X)", "[r(2,3)]"},
      {"aggregate_all(count, E, member(E, [a,b,a]), X)", "[2]"},
      {"aggregate(count, V^member(K-V, [a-1,b-2,a-3]), N), X = K-N", "[a-2,b-1]"},
      {"foreach(member(E, [1,2]), dif(X, E)), between(1, 3, X)", "[3]"},
      {"limit(2, offset(1, between(1, inf, X))) ; limit(0, X = 0)", "[2,3]"},
      {"limit(infinite, member(X, [a,b]))", "[a,b]"},
      {"call_nth(member(X, [a,b,c]), 2) ; call_nth(member(_, [a,b]), X)", "[b,1,2]"},
      {"distinct(member(X, [b,a,b]))", "[b,a]"},
      {"order_by([desc(A),asc(B)], member(A-B, [1-a,2-c,2-b])), X = A-B", "[2-b,2-c,1-a]"},
  });
}

TEST_F(Loading, SmallLibraries) {
  EXPECT_TRUE(
      load(":- use_module([library(random), library(occurs), library(option), library(debug)]).\n"
           ":- debug(a), debug(b), nodebug(b), debug(a, 'on ~w', [1]), debug(b, off, [])."));
  EXPECT_EQ(messages(), "% on 1\n");
  expect_answers({
      {"random_between(3, 3, X) ; random(4, 5, X) ; random_between(2, 1, X)", "[3,4]"},
      {"random_member(X, [a]) ; random_member(X, [])", "[a]"},
      {"random_permutation([c,a,b], L), msort(L, X)", "[[a,b,c]]"},
      {"sub_term(X, f(a,g(b)))", "[f(a,g(b)),a,g(b),b]"},
      {"occurrences_of_var(V, f(V,_,V), X) ; occurrences_of_term(a, f(a,_,b), X)", "[2,2]"},
      {"contains_var(V, f(V)), free_of_var(V, f(_)), free_of_term(a, f(b)), X = y", "[y]"},
      {"option(a(X), [b(0),a=1,a(2)]) ; option(c(X), [], 3) ; option(a(2), [a(1)], 2)", "[1,3]"},
  });
}

TEST_F(Loading, OtherPredicatesOfSwiProlog) {
  const std::string file = write("text", "ab");
  expect_answers({
      {"phrase_from_file(([_], [X]), '" + file + "')", "[98]"},
      {"divmod(-7, 2, Q, R), X = Q/R", "[-4/1]"},
      {"concat_atom([a,b], X) ; concat_atom(X, -, 'a-b')", "[ab,[a,b]]"},
      {R"(string_lines("a\n\nb\n", X) ; string_lines(X, [a,"b"]))", R"([["a","","b"],"a\nb\n"])"},
      {"term_variables(f(A), X, [b]), nonground(f(A), a), variant(f(_), f(_))", "[[a,b]]"},
      {R"(with_output_to(atom(X), (writef('%w%\\n', [a]), display(1+2))))", R"(['a%\n+(1,2)'])"},
      {"member(X, [a,1,[a],[97],[f(x)]]), is_of_type(text, X)", "[a,[a],[97]]"},
      {"statistics(walltime, X)", "[[0,0]]"},
  });
}

TEST_F(Loading, BasicGrammarsReadAndWriteNumbers) {
  EXPECT_TRUE(load(":- use_module(library(dcg/basics))."));
  expect_answers({
      {"member(T, [`-12`,`+1.5`,`2e-1`,`1.`,`-`]), phrase(number(X), T)", "[-12,1.5,0.2]"},
      {"phrase(float(X), `3`) ; phrase(integer(X), `-3.5`, _)", "[3.0,-3]"},
      {"phrase((number(1.5), atom(a), integer(-2)), T), atom_codes(X, T)", "['1.5a-2']"},
      {"phrase((alpha_to_lower(X), csymf(_), csym(_), blanks_to_nl, eol), `A_1 \\r\\n`)", "[97]"},
  });
}

}  // namespace
