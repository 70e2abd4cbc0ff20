% Matching is unification, apart from the holes for sequences, which backtrack over their length.
% Unification ignores origins, so a repeated hole takes equal trees from different places.

%! places(+Tokens, +Holes, +Program) is det: calls the host's found/2 for each match, outer first.
places(Tokens, Holes, Program) :-
    pattern(Tokens, Pattern),
    forall(place(Pattern, Program, Trees), found(Trees, Holes)).

%! place(+Pattern, +Program, -Trees) is nondet: the pattern matches these consecutive trees.
place(tree(Pattern), Program, [Tree]) :-
    subtree(Program, Tree),
    once(match(Pattern, Tree)).
place(run(Patterns), Program, Run) :-
    subtree(Program, block(Commands)),
    append(_, Suffix, Commands),
    once(run(Patterns, Suffix, Run)).

%! run(+Patterns, +Commands, -Run) is nondet: a prefix; a last sequence takes all that is left.
run(Patterns, Commands, Commands) :-
    last(Patterns, holes(_)), !,
    Commands = [_|_],
    match_items(Patterns, Commands, []).
run(Patterns, Commands, Run) :-
    match_items(Patterns, Commands, Rest),
    before(Commands, Rest, Run).

%! before(+Commands, +Rest, -Run) is det: the commands that precede the suffix Rest.
before(Commands, [], Commands) :- !.
before([Command|_], [Next|_], []) :- term_origin(Command, Same), term_origin(Next, Same), !.
before([Command|Commands], Rest, [Command|Run]) :- before(Commands, Rest, Run).

%! subtree(+Term, -Tree) is nondet: the trees that have a place in the text, in its order.
subtree([Item|Items], Tree) :- !, member(Part, [Item|Items]), subtree(Part, Tree).
subtree(Term, Tree) :-
    compound(Term),
    Term \= keyword(_),
    ( Tree = Term ; Term =.. [_|Parts], subtree(Parts, Tree) ).

%! match(+Pattern, +Tree) is nondet: binds the holes. None stands for a keyword such as `if`.
match(hole(Value), Tree) :- !, Tree \= keyword(_), Value = Tree.
match(id(Name), keyword(Keyword)) :- !, Name = Keyword.
match([Pattern|Patterns], Trees) :- !, match_items([Pattern|Patterns], Trees, []).
match(Pattern, Tree) :- atomic(Pattern), !, Pattern = Tree.
match(Pattern, Tree) :-
    Pattern =.. [Functor|Patterns],
    Tree =.. [Functor|Trees],
    match_items(Patterns, Trees, []).

%! match_items(+Patterns, +Trees, ?Rest) is nondet: matches the trees up to Rest, shortest first.
match_items([], Rest, Rest).
match_items([holes(Values)|Patterns], Trees, Rest) :- !,
    append(Values, Others, Trees),
    match_items(Patterns, Others, Rest).
match_items([Pattern|Patterns], [Tree|Trees], Rest) :-
    match(Pattern, Tree),
    match_items(Patterns, Trees, Rest).
