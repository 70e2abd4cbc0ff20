// Goals and their answers. A case gives all the values of X, as a list, or else the error raised.
#include <gtest/gtest.h>

#include <sstream>

#include "prolog/engine.h"

namespace {

struct Case {
  std::string goal;
  std::string answer;
};

constexpr std::string_view helpers = R"(
answer(X, Goal, Answer) :- catch(findall(X, Goal, Answer), error(Answer, _), true).
leaves(Goal, Left) :-
    '$choice'(Before), call(Goal), '$choice'(After), !,
    ( Before == After -> Left = nothing ; Left = choice ).
)";

// Runs each goal twice, each time on a new engine: through call/1, and compiled as a clause.
void check(std::initializer_list<Case> cases, std::string_view program = "",
           std::size_t memory = prolog::Engine::default_memory_limit) {
  for (const auto& [goal, expected] : cases) {
    for (const bool compiled : {false, true}) {
      prolog::Engine engine(memory);
      engine.consult(helpers);
      engine.consult(program);
      if (compiled) engine.consult("compiled(X) :- " + goal + " .");
      const prolog::Term query =
          engine.parse("answer(X, (" + (compiled ? "compiled(X)" : goal) + "), _)");
      ASSERT_TRUE(engine.solve(query)) << goal;
      EXPECT_EQ(engine.to_string(query.argument(2)), expected)
          << goal << (compiled ? " (compiled)" : " (called)");
    }
  }
}

TEST(Goals, Control) {
  check({
      {"X = 1 ; X = 2", "[1,2]"},
      {"member(X, [1,2,3]), X > 1, !", "[2]"},
      {"member(X, [1,2]), call(!)", "[1,2]"},
      {"member(X, [1,2]), G = !, G", "[1,2]"},
      {"member(X, [1,2]), (true -> ! ; true)", "[1]"},
      {"(member(X, [1,2]), !, X > 1 -> true ; X = no)", "[no]"},
      {"(member(X, [1,2]) *-> true ; X = no)", "[1,2]"},
      {"(fail *-> true ; X = no)", "[no]"},
      {"member(X, [1,2,3]), \\+ X = 2", "[1,3]"},
      {"member(Y, [1,2,3]), (Y < 2 -> Z = a ; Y < 3 -> member(Z, [b,c]) ; Z = d), X = Y-Z",
       "[1-a,2-b,2-c,3-d]"},
      {"(Y = 1 ; true), (var(Y) -> X = free ; X = Y)", "[1,free]"},
      {"call(append([1]), [2], X)", "[[1,2]]"},
      {"call((fail, 1))", "type_error(callable,(fail,1))"},
      {"call(_)", "instantiation_error"},
      {"unknown(X)", "existence_error(procedure,unknown/1)"},
      {"catch(throw(f(1)), f(X), true)", "[1]"},
      {"catch(catch(throw(a), b, X = inner), a, X = outer)", "[outer]"},
      {"catch((catch(member(_, [1,2]), _, X = exited), throw(a)), a, X = outer)", "[outer]"},
      {"catch((member(X, [1,2]), (X = 2 -> throw(a) ; true)), a, X = again)", "[1,again]"},
      {"catch(findall(Y, (Y = 1 ; throw(a)), _), a, true), X = 2", "[2]"},
      {"between(1, 3, X)", "[1,2,3]"},
      {"between(1, inf, X), X > 2, !", "[3]"},
  });
}

TEST(Goals, ArgumentsSurviveRegisterAllocation) {
  check({{"swap(1, 2, X)", "[2-1]"},
         {"rotate(X, 1, 2)", "[1-2]"},
         {"inner(f(1, 2), 3, X)", "[2-g(1,3)]"},
         {"branch(1, 2, X) ; branch(2, 1, X)", "[2-1,f(2)-1]"}},
        R"(pair(A, B, A-B).
           swap(A, B, P) :- pair(B, A, P).
           rotate(P, A, B) :- pair(A, B, P).
           inner(f(A, B), C, P) :- pair(B, g(A, C), P).
           branch(A, B, P) :- ( A < B -> pair(B, A, P) ; pair(f(A), B, P) ).)");
}

TEST(Goals, Arithmetic) {
  check({
      {"X is 1 + 2 * 3 - 4", "[3]"},
      {"A is -7 // 2, B is -7 mod 2, C is -7 rem 2, D is -7 div 2, X = f(A,B,C,D)",
       "[f(-3,1,-1,-4)]"},
      {"X is 1152921504606846975 + 1", "[1152921504606846976]"},
      {"X is -1152921504606846976 // -1", "[1152921504606846976]"},
      {"X is -9223372036854775808 * 9223372036854775807",
       "[-85070591730234615856620279821087277056]"},
      {"Y is 2 ** 100, X is Y >> 98, X == 4", "[4]"},
      {"X is 7 / 2 ; X is 6 / 2 ; X is 2 ** -1 ; X is 1.0e10", "[3.5,3,0.5,10000000000.0]"},
      {"X is max(1, 2.0) ; X is round(2.5) ; X is abs(-3)", "[2.0,3,3]"},
      {"E = 1 + 2, X is E * E", "[9]"},
      {"1 =:= 1.0, 1 \\== 1.0, 2 ** 70 > 1.0e20, X = yes", "[yes]"},
      {"X is 1 // 0", "evaluation_error(zero_divisor)"},
      {"X is 1.0e308 * 10", "evaluation_error(float_overflow)"},
      {"X is foo + 1", "type_error(evaluable,foo/0)"},
      {"X is 1.5 mod 2", "type_error(integer,1.5)"},
      {"X is _ + 1", "instantiation_error"},
      {"X is 7 ^ (2 ^ 50)", "resource_error(memory)"},
  });
}

TEST(Goals, Terms) {
  check({
      {"functor(f(a,b), N, A), X = N/A", "[f/2]"},
      {"functor(X, g, 1), arg(1, X, a)", "[g(a)]"},
      {"arg(N, f(a,b), A), X = N-A", "[1-a,2-b]"},
      {"f(a) =.. X ; X =.. [g,1]", "[[f,a],g(1)]"},
      {"copy_term(f(A,A,_,\"s\",1.5), X), X = f(1,_,2,_,_), var(A)", "[f(1,1,2,\"s\",1.5)]"},
      {"term_variables(f(A,g(B,A)), X), A = 1, B = 2", "[[1,2]]"},
      {"msort([f(x),\"s\",b,1,1.0,a,1,g(a,b)], X)", "[[1.0,1,1,\"s\",a,b,f(x),g(a,b)]]"},
      {"sort([c,a,c,b], X)", "[[a,b,c]]"},
      {"keysort([b-1,a-2,b-0,a-1], X)", "[[a-2,a-1,b-1,b-0]]"},
      {"sort([a|_], X)", "instantiation_error"},
      {"length([a|_], X), X >= 2, !", "[2]"},
      {"length(_, -1)", "domain_error(not_less_than_zero,-1)"},
  });
}

TEST(Goals, CyclicTerms) {
  check({
      {"A = f(A), B = f(f(B)), A = B, compare(X, A, B)", "[=]"},
      {"A = f(A,1), B = f(B,2), A \\= B, compare(X, A, B)", "[<]"},
      {"A = f(A), copy_term(A, X), X == A, ground(X)", "@([S_1],[S_1=f(S_1)])"},
      {"X = [a|X], \\+ is_list(X)", "@([S_1],[S_1=[a|S_1]])"},
      {"A = f(A), catch(assertz(p(A)), error(type_error(X, _), _), true)", "[acyclic_term]"},
      {"unify_with_occurs_check(X, f(X))", "[]"},
  });
}

TEST(Goals, Database) {
  check({{"assertz(d(3)), asserta(d(0)), d(X)", "[0,1,2,3]"},
         {"d(X), assertz(d(9))", "[1,2]"},
         {"d(X), retractall(d(_))", "[1,2]"},
         {"retract(d(1)), d(X)", "[2]"},
         {"forall(between(3, 200, N), assertz(d(N))), assertz(d(_)), asserta(d(7)), d(7), X = y",
          "[y,y,y]"},
         {"assertz((r(A) :- d(A), A > 1)), r(X)", "[2]"},
         {"clause(s(1), X)", "[(d(1),!)]"},
         {"assertz(s(2))", "permission_error(modify,static_procedure,s/1)"},
         {"retract((s(_) :- _))", "permission_error(modify,static_procedure,s/1)"},
         {"assertz(atom(_))", "permission_error(modify,static_procedure,atom/1)"},
         {"assertz((r :- 1))", "type_error(callable,1)"},
         {"erases_itself(X)", "[survived]"},
         {"nb_setval(k, 1), (b_setval(k, 2) ; true), b_getval(k, X)", "[2,1]"}},
        R"(:- dynamic d/1, erases_itself/1.
           d(1). d(2).
           s(N) :- d(N), !.
           erases_itself(X) :-
               retractall(erases_itself(_)),
               forall(between(1, 2000, N), (assertz(erases_itself(N)), retract(erases_itself(N)))),
               X = survived.)");
}

TEST(Goals, TheUserMayRedefineTheLibrary) {
  check({{"append(a, b, X)", "[mine]"}, {"append([[1],[2]], X)", "[[1,2]]"}},
        "append(_, _, mine).");
}

TEST(Goals, Library) {
  check({
      {"append(X, _, [1,2])", "[[],[1],[1,2]]"},
      {"nth1(X, [a,b,a], a) ; nth0(1, [a,b], X)", "[1,3,b]"},
      {"permutation(X, [1,2])", "[[1,2],[2,1]]"},
      {"maplist(succ, [1,2], X) ; exclude(atom, [a,1], X)", "[[2,3],[1]]"},
      {"list_to_assoc([b-2,a-1], A), put_assoc(a, A, 0, B), assoc_to_list(B, X)", "[[a-0,b-2]]"},
      {"list_to_assoc([a-1], A), get_assoc(b, A, X)", "[]"},
  });
}

TEST(Goals, AssocStaysBalanced) {
  check({{"numlist(1, 5002, Ns), foldl(put, Ns, t, A), height(A, _), assoc_to_keys(A, Ns), "
          "get_assoc(7, A, X)",
          "[7]"}},
        R"(put(N, Old, New) :- Key is N ^ 3 mod 5003, put_assoc(Key, Old, Key, New).
           height(t, 0).
           height(t(_, _, Balance, Left, Right), H) :-
               height(Left, L), height(Right, R), compare(Balance, L, R),
               abs(L - R) =< 1, H is max(L, R) + 1.)");
}

TEST(Goals, AnyBoundArgumentSelectsTheClause) {
  check({{"leaves(type(g, if(true, 1, 2), _), X)", "[nothing]"},
         {"leaves(type(g, _, _), X)", "[choice]"},
         {"leaves(both(a, 1), X)", "[nothing]"},
         {"leaves(maplist(atom, [a,b]), X)", "[nothing]"},
         {"leaves(catch(true, _, true), X)", "[nothing]"},
         {"list_to_assoc([a-1,b-2], A), leaves(put_assoc(c, A, 3, _), X)", "[nothing]"}},
        R"(type(_, true, bool).
           type(G, if(A, B, C), T) :- type(G, A, bool), type(G, B, T), type(G, C, T).
           type(_, 1, int). type(_, 2, int). type(_, false, bool).
           both(a, 1). both(a, 2). both(b, 1). both(b, 2).)");
}

TEST(Goals, AttributedVariablesWakeBeforeTheNextGoal) {
  check({{"put_attr(X, not, 2), member(X, [1,2,3])", "[1,3]"},
         {"put_attr(Y, not, 1), (Y = 1 -> X = then ; X = else)", "[else]"},
         {"put_attr(Y, not, 1), pick(Y, f(2), X)", "[second(2)]"},
         {"put_attr(Y, not, 1), copy_term(Y, Z), get_attr(Z, not, X)", "[1]"}},
        R"(attr_unify_hook(not, Banned, Value) :- length(_, 200000), Value \== Banned.
           pick(1, f(N), first(N)) :- !.
           pick(2, f(N), X) :- !, X = second(N).)");
}

constexpr std::string_view loops = R"(
loop(0, _) :- !.
loop(N, Step) :- call(Step, N), M is N - 1, loop(M, Step).
garbage(N) :- T = f(N, [a, "text", 1.5], _), copy_term(T, _).
trailed(N) :- same(A, _), ( same(A, N) -> true ; true ).
same(A, A).
global(N) :- b_setval(g, f(N)).
guarded(N) :- catch(garbage(N), _, true).
counter(N) :- retractall(count(_)), assertz(count(N)).
deep(0, z) :- !.
deep(N, f(T, N)) :- M is N - 1, deep(M, T).
sum(0, 0) :- !.
sum(N, E + 1) :- M is N - 1, sum(M, E).
size([], 0).
size([_|T], N) :- size(T, M), N is M + 1.
endless(N) :- endless(M), N is M + 1.
hoard(L) :- hoard([x|L]).
choices :- choices.
choices.
)";

TEST(Memory, DeterministicLoopsRunInConstantSpace) {
  check({{"loop(300000, garbage), X = done", "[done]"},
         {"loop(300000, trailed), X = done", "[done]"},
         {"loop(300000, guarded), X = done", "[done]"},
         {"loop(300000, global), b_getval(g, X)", "[f(1)]"},
         {"loop(50000, counter), count(X)", "[1]"}},
        loops, 1 << 20);
}

TEST(Memory, BacktrackingSurvivesCollection) {
  check({{"T = f(A, 2.5, B), member(A, [g(B), \"s\"]), loop(20000, garbage), member(B, [1,2]), "
          "loop(20000, garbage), X = T",
          "[f(g(1),2.5,1),f(g(2),2.5,2),f(\"s\",2.5,1),f(\"s\",2.5,2)]"},
         {"garbage(1), b_setval(g, f(old)), (loop(50000, global) ; true), b_getval(g, X)",
          "[f(1),f(old)]"}},
        loops, 1 << 20);
}

TEST(Memory, ExhaustionIsCaught) {
  check({{"endless(X)", "resource_error(memory)"},
         {"hoard([])", "resource_error(memory)"},
         {"choices", "resource_error(memory)"},
         {"repeat", "resource_error(memory)"},
         {"repeat, assertz(p), fail", "resource_error(memory)"},
         {"length(X, 1000000)", "resource_error(memory)"},
         {"functor(_, f, 1000000)", "resource_error(memory)"},
         {"findall(N, between(1, inf, N), _)", "resource_error(memory)"},
         {"E = 1 + E, X is E", "resource_error(memory)"},
         {"catch(hoard([]), _, true), loop(50000, garbage), X = recovered", "[recovered]"}},
        loops, 4 << 20);
}

TEST(Memory, MillionElementListIsPrintedWhole) {
  constexpr int length = 1000000;
  std::string expected = "[1";
  for (int element = 2; element <= length; ++element) expected += "," + std::to_string(element);
  prolog::Engine engine;
  std::ostringstream output;
  engine.set_output(output);
  ASSERT_TRUE(engine.solve("numlist(1, " + std::to_string(length) + ", L), write(L)"));
  EXPECT_TRUE(output.str() == expected + "]");
}

TEST(Memory, MillionElementTerms) {
  check({{"numlist(1, 1000000, L), copy_term(L, C), L == C, L = C, size(C, X)", "[1000000]"},
         {"length(L, 1000000), copy_term(L, C), L \\== C, L = C, compare(X, L, C)", "[=]"},
         {"deep(1000000, T), copy_term(T, C), T = C, compare(X, T, C)", "[=]"},
         {"sum(1000000, E), X is E", "[1000000]"},
         {"sum(200000, E), assertz((p(Y) :- Y is E)), p(X)", "[200000]"}},
        loops);
}

TEST(Goals, CleanupRunsOnceHoweverTheGoalEnds) {
  check(
      {
          {"two(a), fail ; notes(X)", "[[a]]"},
          {"two(a), notes(X)", "[[],[a]]"},
          {"two(a), !, notes(X)", "[[a]]"},
          {"two(a), two(b), !, notes(X)", "[[b,a]]"},
          {"( two(a) -> notes(X) )", "[[a]]"},
          {"two(a), once(two(b)), notes(X), !", "[[b]]"},
          {"catch((two(a), two(b), throw(ball)), ball, notes(X))", "[[b,a]]"},
          {"catch(call_cleanup(throw(first), throw(second)), X, true)", "[first]"},
          {"catch(once(call_cleanup(repeat, throw(late))), X, true)", "[late]"},
          {"call_cleanup(member(Y, [1,2]), X = Y), !", "[1]"},
          {"call_cleanup(X = 1, fail)", "[1]"},
          {"leaves(call_cleanup(true, true), X)", "[nothing]"},
          {"with_output_to(atom(_), two(a)), notes(X)", "[[a]]"},
          {"two(f(Y)), Y = 1, numlist(1, 300000, _), numlist(1, 300000, _), !, notes(X)",
           "[[f(1)]]"},
      },
      R"(:- dynamic note/1.
         two(Note) :- call_cleanup(member(_, [1,2]), assertz(note(Note))).
         notes(Notes) :- findall(Note, note(Note), Notes).)");
}

TEST(Goals, NbSetargOutlastsBacktracking) {
  check({
      {"X = n(0), forall(between(1, 3, _), (arg(1, X, N), M is N + 1, nb_setarg(1, X, M)))",
       "[n(3)]"},
      {"X = s([]), forall(member(E, [1.5,f(a)]), (arg(1, X, L), nb_setarg(1, X, [E|L])))",
       "[s([f(a),1.5])]"},
      {"X = s(0), forall(between(1, 300000, N), nb_setarg(1, X, f(N))), numlist(1, 99, _)",
       "[s(f(300000))]"},
      {"X = s(0), (nb_setarg(1, X, f(_)), X = s(f(1)), fail ; X = s(f(2)))", "[s(f(2))]"},
      {"X = s(0), with_output_to(atom(_), \\+ \\+ nb_setarg(1, X, f(a))), numlist(1, 9, _)",
       "[s(f(a))]"},
  });
}

}  // namespace
