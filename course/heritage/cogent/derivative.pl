% A symbolic differentiator in the manner of COGENT: formulas are taken apart and put together only
% by patterns in their own syntax. Try derivative("x*x + 3*x", x).
:- use_module(library(cogent)).

%! formulas(-Grammar) is det: sums, products, sines and cosines.
formulas(Grammar) :-
    atomic_list_concat(
        [ '<sum>    ::= <term> | - <term> | <sum> + <term> | <sum> - <term>',
          '<term>   ::= <factor> | <term> * <factor>',
          '<factor> ::= <name> | <number> | ( <sum> ) | sin( <sum> ) | cos( <sum> )',
          '<name>   ::= a | b | c | x | y | z',
          '<number> ::= <digit> | <number> <digit>',
          '<digit>  ::= 0|1|2|3|4|5|6|7|8|9' ], '\n', Text),
    cogent_grammar(Text, Grammar).

%! derivative(+Formula, +Variable) is semidet: prints the derivative. Fails on a bad formula.
derivative(Formula, Variable) :-
    formulas(Grammar),
    cogent_parse(Grammar, sum, Formula, Sum),
    cogent_parse(Grammar, name, Variable, Name),
    derived(Grammar, Name, Sum, Derived),
    cogent_text(Derived, Text),
    writeln(Text).

%! law(?Pattern, ?Result) is nondet: for N holes, hole N+I of Result is the derivative of hole I.
law("<number>",        "0").
law("(<sum>)",         "<sum/2>").
law("sin(<sum>)",      "cos(<sum/1>) * (<sum/2>)").
law("cos(<sum>)",      "- sin(<sum/1>) * (<sum/2>)").
law("<term>*<factor>", "(<sum/3>) * <factor/2> + <term/1> * (<sum/4>)").
law("-<term>",         "- (<sum/2>)").
law("<sum>+<term>",    "<sum/3> + (<sum/4>)").
law("<sum>-<term>",    "<sum/3> - (<sum/4>)").

%! identity(?Kind, ?Pattern, ?Simpler) is nondet: two ways to write one value.
identity(factor, "(<factor>)",        "<factor>").
identity(term,   "0 * <factor>",      "0").
identity(term,   "<term> * 0",        "0").
identity(term,   "1 * <factor>",      "<factor>").
identity(term,   "<term> * 1",        "<term>").
identity(term,   "(<term>)",          "<term>").
identity(sum,    "(<sum>)",           "<sum>").
identity(sum,    "- 0",               "0").
identity(sum,    "0 + <term>",        "<term>").
identity(sum,    "0 - <term>",        "- <term>").
identity(sum,    "<sum> + 0",         "<sum>").
identity(sum,    "<sum> - 0",         "<sum>").
identity(sum,    "<sum> + (-<term>)", "<sum> - <term>").

%! derived(+Grammar, +Name, +Tree, -Sum) is det: the derivative of Tree with respect to Name.
derived(Grammar, Name, Tree, Derived) :-
    as_sum(Grammar, Tree, Sum),
    (   matches(Grammar, sum, "<name>", Sum, [Found])
    ->  ( Found == Name -> Result = "1" ; Result = "0" ),
        built(Grammar, sum, Result, [], Derived)
    ;   law(Pattern, Result),
        matches(Grammar, sum, Pattern, Sum, Parts)
    ->  ( Result == "0" -> Slopes = [] ; maplist(derived(Grammar, Name), Parts, Slopes) ),
        append(Parts, Slopes, All),
        built(Grammar, sum, Result, All, Raw),
        simplified(Grammar, Raw, Derived)
    ).

%! as_sum(+Grammar, +Tree, -Sum) is det: a term or a factor is also a sum.
as_sum(Grammar, Tree, Sum) :-
    Tree = tree(Kind, _, _),
    format(string(Hole), "<~w>", [Kind]),
    built(Grammar, sum, Hole, [Tree], Sum).

%! simplified(+Grammar, +Tree, -Simpler) is det: applies the identities from the leaves up.
simplified(Grammar, tree(Kind, Rule, Children), Simpler) :-
    !,
    maplist(simplified(Grammar), Children, Below),
    Tree = tree(Kind, Rule, Below),
    (   identity(Kind, Pattern, Result),
        matches(Grammar, Kind, Pattern, Tree, Parts)
    ->  built(Grammar, Kind, Result, Parts, Simpler)
    ;   Simpler = Tree
    ).
simplified(_, Character, Character).

%! matches(+Grammar, +Kind, +Text, +Tree, -Parts) is semidet: analysis by the pattern Text.
matches(Grammar, Kind, Text, Tree, Parts) :-
    pattern(Grammar, Kind, Text, Pattern),
    cogent_match(Pattern, Tree, Parts).

%! built(+Grammar, +Kind, +Text, +Parts, -Tree) is det: synthesis by the pattern Text.
built(Grammar, Kind, Text, Parts, Tree) :-
    pattern(Grammar, Kind, Text, Pattern),
    cogent_build(Pattern, Parts, Tree).

:- dynamic known_pattern/3.

%! pattern(+Grammar, +Kind, +Text, -Pattern) is det: parses each pattern only once.
pattern(_, Kind, Text, Pattern) :- known_pattern(Kind, Text, Pattern), !.
pattern(Grammar, Kind, Text, Pattern) :-
    once(cogent_pattern(Grammar, Kind, Text, Pattern)),
    assertz(known_pattern(Kind, Text, Pattern)).
