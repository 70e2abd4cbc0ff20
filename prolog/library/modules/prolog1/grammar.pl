% Metamorphosis grammars (manual, IV.1.5). The non-terminal :N(...) is the predicate ":N" with two
% more arguments: the terminals from where it starts, and those that it leaves.
:- module(prolog1_grammar, [rule_clause/4, nonterminal_predicate/4]).

:- use_module(library(prolog1/terms)).

%! rule_clause(+Left, +Right, -Head, -Body) is det: the terminals of Left are put back before what Right leaves.
rule_clause([nonterminal(Symbol)|Context], Right, +(Predicate), Body) :-
    append(Context, End, Left),
    nonterminal_predicate(Symbol, Start, Left, Predicate),
    right_literals(Right, Start, End, Body).

%! nonterminal_predicate(+Symbol, ?Start, ?End, -Predicate) is det: Symbol spans from Start to End.
nonterminal_predicate(Symbol, Start, End, Predicate) :-
    term_parts(Symbol, Name, Arguments),
    atom_concat(:, Name, Marked),
    append(Arguments, [Start, End], Extended),
    term_parts(Predicate, Marked, Extended).

%! right_literals(+Items, ?Start, ?End, -Literals) is det: the calls that the right side of a rule makes.
right_literals([], End, End, []).
right_literals([terminal(Term)|Items], [Term|Next], End, Literals) :-
    right_literals(Items, Next, End, Literals).
right_literals([condition(Literal)|Items], Start, End, [Literal|Literals]) :-
    right_literals(Items, Start, End, Literals).
right_literals([nonterminal(Symbol)|Items], Start, End, Literals) :-
    (   term_parts(Symbol, 'NT', [Spelling|Arguments])
    ->  append(Arguments, [Start, Next], Extended),
        Literals = [-('UNIV'(Predicate, [[(:)|Spelling]|Extended])), -(Predicate)|Rest]
    ;   nonterminal_predicate(Symbol, Start, Next, Predicate),
        Literals = [-(Predicate)|Rest]
    ),
    right_literals(Items, Next, End, Rest).
