% Analysis and synthesis of trees by patterns written in the syntax of a user's grammar, after
% J. C. Reynolds's COGENT as H. Schivi defines it (Etude de COGENT, Nancy, 1968).
%
% A tree is tree(Nonterminal, RuleNumber, Children), whose children are trees and characters.
% A pattern is a tree in which some subtrees are hole(Nonterminal, Number).
:- module(cogent,
          [ cogent_grammar/2, cogent_parse/4, cogent_pattern/4, cogent_match/3, cogent_build/3,
            cogent_text/2, cogent_rules/2 ]).
:- use_module(library(cogent/notation)).
:- use_module(library(cogent/earley)).

%! cogent_grammar(+Text, -Grammar) is det: reads rules in Backus's notation, numbered from 1.
cogent_grammar(Text, grammar(Rules, Terminals)) :- cogent_read_grammar(Text, Rules, Terminals).

%! cogent_parse(+Grammar, +Axiom, +Word, -Tree) is nondet: each tree by which Axiom derives Word.
cogent_parse(Grammar, Axiom, Word, Tree) :-
    grammar_parts(Grammar, Axiom, Rules, Terminals),
    cogent_read_word(Word, Terminals, Tokens),
    cogent_forest(Rules, Axiom, Tokens, parsed(Forest)),
    cogent_forest_tree(Forest, Tree).

%! cogent_pattern(+Grammar, +Axiom, +Text, -Pattern) is multi: each tree of a word with holes.
cogent_pattern(Grammar, Axiom, Text, Pattern) :-
    grammar_parts(Grammar, Axiom, Rules, Terminals),
    cogent_read_pattern(Text, Rules, Terminals, Tokens),
    cogent_forest(Rules, Axiom, Tokens, Outcome),
    (   Outcome = stuck(Read)
    ->  reject_pattern(Axiom, Tokens, Read)
    ;   Outcome = parsed(Forest),
        cogent_forest_tree(Forest, Pattern)
    ).

%! grammar_parts(+Grammar, +Axiom, -Rules, -Terminals) is det: checks both, and opens Grammar.
grammar_parts(Grammar, Axiom, Rules, Terminals) :-
    must_be(nonvar, Grammar),
    must_be(atom, Axiom),
    ( Grammar = grammar(Rules, Terminals) -> true ; type_error(grammar, Grammar) ),
    ( get_assoc(Axiom, Rules, _) -> true ; existence_error(nonterminal, Axiom) ).

%! reject_pattern(+Axiom, +Tokens, +Read) is erroneous: only the first Read tokens make sense.
reject_pattern(Axiom, Tokens, Read) :-
    length(Good, Read),
    append(Good, Rest, Tokens),
    (   Rest = [_|_]
    ->  phrase(leaves_of_all(Rest), Pieces),
        atomic_list_concat(Pieces, Shown),
        cogent_reject(pattern, "no <~w> goes on with `~w`", [Axiom, Shown])
    ;   cogent_reject(pattern, "it ends before <~w> is complete", [Axiom])
    ).

%! cogent_match(+Pattern, +Tree, -Parts) is semidet: analysis. Part N is what hole N stands for.
cogent_match(Pattern, Tree, Parts) :-
    must_be_tree(Pattern),
    must_be_tree(Tree),
    match(Pattern, Tree, Found),
    once(length(Found, _)),
    Parts = Found.

%! match(+Pattern, +Tree, ?Parts) is semidet: Parts is an open list, so a repeated hole compares.
match(hole(Name, Number), Tree, Parts) :-
    !,
    root(Tree, Name),
    nth1(Number, Parts, Tree).
match(tree(Name, Rule, Patterns), Tree, Parts) :-
    !,
    Tree = tree(Name, Rule, Children),
    match_all(Patterns, Children, Parts).
match(Character, Character, _).

%! match_all(+Patterns, +Trees, ?Parts) is semidet: matches them in pairs.
match_all([], [], _).
match_all([Pattern|Patterns], [Tree|Trees], Parts) :-
    match(Pattern, Tree, Parts),
    match_all(Patterns, Trees, Parts).

%! cogent_build(+Pattern, +Parts, -Tree) is det: synthesis. An unbound part leaves its hole open.
cogent_build(Pattern, Parts, Tree) :-
    must_be_tree(Pattern),
    must_be(list, Parts),
    build(Parts, Pattern, Built),
    Tree = Built.

%! build(+Parts, +Pattern, -Tree) is det: Pattern with its holes filled.
build(Parts, hole(Name, Number), Tree) :-
    !,
    ( nth1(Number, Parts, Part) -> true ; existence_error(part, Number) ),
    (   var(Part)
    ->  Tree = hole(Name, Number)
    ;   must_be_tree(Part),
        root(Part, Root),
        ( Root == Name -> Tree = Part ; reject_part(Name, Number, Root) )
    ).
build(Parts, tree(Name, Rule, Patterns), tree(Name, Rule, Children)) :-
    !,
    maplist(build(Parts), Patterns, Children).
build(_, Character, Character).

%! reject_part(+Name, +Number, +Root) is erroneous: the tree would be outside the grammar.
reject_part(Name, Number, Root) :-
    format(atom(Remark), "the root of part ~d", [Number]),
    throw(error(type_error(Name, Root), context(cogent_build/3, Remark))).

%! cogent_text(+Tree, -String) is det: the word of Tree's leaves, a hole being <Name/Number>.
cogent_text(Tree, String) :-
    must_be_tree(Tree),
    phrase(leaves(Tree), Pieces),
    atomic_list_concat(Pieces, Atom),
    atom_string(Atom, String).

%! leaves(+Tree)// is det: the pieces of Tree's text.
leaves(tree(_, _, Children)) --> !, leaves_of_all(Children).
leaves(hole(Name, Number)) --> !, ['<', Name, '/', Number, '>'].
leaves(Character) --> [Character].

%! leaves_of_all(+Trees)// is det: the pieces of their texts, in order.
leaves_of_all([]) --> [].
leaves_of_all([Tree|Trees]) --> leaves(Tree), leaves_of_all(Trees).

%! cogent_rules(+Tree, -Numbers) is det: the simplified analysis, as lists [Rule|Subtrees].
cogent_rules(Tree, Numbers) :-
    must_be_tree(Tree),
    (   Tree = tree(_, Rule, Children)
    ->  exclude(atom, Children, Subtrees),
        maplist(cogent_rules, Subtrees, Below),
        Numbers = [Rule|Below]
    ;   Numbers = Tree
    ).

%! root(+Tree, ?Name) is semidet: the nonterminal that Tree derives from.
root(tree(Name, _, _), Name).
root(hole(Name, _), Name).

%! must_be_tree(@Term) is det: raises an error unless Term starts as a tree or a hole.
must_be_tree(Term) :-
    must_be(nonvar, Term),
    ( root(Term, _) -> true ; type_error(tree, Term) ).
