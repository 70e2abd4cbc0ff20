% Writes terms, answers and rules in Prolog II's syntax.
% In an infinite tree, `*2` stands for the ancestor two levels up.
:- module(prolog2_writer, [p2_write/1, p2_write_answer/1, p2_write_rule/2]).

%! p2_write(+Term) is det: writes Term so that `in` reads it back, if it is finite.
p2_write(Term) :- named_copy([], Term, Copy), write_tree(Copy).

%! p2_write_answer(+Names) is det: writes a line such as `x=1.nil y=2`, if a variable is bound.
p2_write_answer(Names) :-
    named_copy(Names, Names, Bindings), exclude(is_free, Bindings, [First|Others]),
    !,
    nb_getval(p2_output, Unit), p2_select_output("console"), p2_fresh_line,
    write_binding(First),
    forall(member(Binding, Others), ( p2_emit(' '), write_binding(Binding) )),
    p2_fresh_line, nb_setval(p2_output, Unit).
p2_write_answer(_).

%! is_free(+Binding) is semidet: the variable stands for nothing but itself.
is_free(Name=variable(Name)).

%! write_binding(+Binding) is det: writes Name=Value.
write_binding(Name=Value) :- p2_emit(Name), p2_emit(=), write_tree(Value).

%! p2_write_rule(+Head, +Goals) is det: writes a rule on one line.
p2_write_rule(Head, Goals) :-
    named_copy([], Head-Goals, NamedHead-NamedGoals),
    write_tree(NamedHead), p2_emit(' ->'),
    forall(member(Goal, NamedGoals), ( p2_emit(' '), write_tree(Goal) )),
    p2_emit(';\n').

%! named_copy(+Names, +Term, -Copy) is det: each variable becomes variable(Name). Wakes no goal.
named_copy(Names, Term, Copy) :-
    copy_term_nat(Names-Term, Given-Copy),
    maplist(give_name, Given),
    term_variables(Copy, Unnamed), invent_names(Unnamed, 1, Given).

%! give_name(?Binding) is det: a free variable takes the first name that it has.
give_name(Name=Value) :- ( var(Value) -> Value = variable(Name) ; true ).

%! invent_names(?Variables, +Number, +Given) is det: names them x1, x2..., avoiding those Given.
invent_names([], _, _).
invent_names([Variable|Variables], Number, Given) :-
    atom_concat(x, Number, Name), Next is Number + 1,
    (   memberchk(Name=_, Given) -> invent_names([Variable|Variables], Next, Given)
    ;   Variable = variable(Name), invent_names(Variables, Next, Given)
    ).

%! write_tree(+Tree) is det: ancestors are followed only in an infinite tree.
write_tree(Tree) :- ( acyclic_term(Tree) -> node(finite, right, Tree) ; node([], right, Tree) ).

%! node(+Ancestors, +Side, +Tree) is det: a dotted pair on the left of a dot needs parentheses.
node(Ancestors, Side, Tree) :-
    (   Tree = variable(Name) -> p2_emit(Name)
    ;   Tree == tuple([]) -> p2_emit(<>)
    ;   integer(Tree) -> p2_emit(Tree)
    ;   string(Tree)
    ->  split_string(Tree, "\"", "", Parts), atomic_list_concat(Parts, '""', Doubled),
        p2_emit('"'), p2_emit(Doubled), p2_emit('"')
    ;   atom(Tree) -> p2_name(Tree, Name), p2_emit(Name)
    ;   Ancestors == finite -> branches(finite, Side, Tree)
    ;   nth1(Level, Ancestors, Ancestor), same_node(Ancestor, Tree) -> p2_emit(*), p2_emit(Level)
    ;   branches([Tree|Ancestors], Side, Tree)
    ).

%! same_node(+One, +Other) is semidet: a change to One shows in Other, so they are a single node.
same_node(One, Other) :-
    \+ \+ ( setarg(1, One, [mark]), arg(1, Other, Seen), Seen == [mark] ), One == Other.

%! branches(+Ancestors, +Side, +Tree) is det: writes a pair or a tuple.
branches(Ancestors, left, [Head|Tail]) :- !,
    p2_emit('('), branches(Ancestors, right, [Head|Tail]), p2_emit(')').
branches(Ancestors, right, [Head|Tail]) :- !,
    node(Ancestors, left, Head), p2_emit('.'), node(Ancestors, right, Tail).
branches(Ancestors, _, Tuple) :-
    Tuple =.. [_, First|Others],
    (   atom(First), Others \== []
    ->  node(Ancestors, right, First), enclosed(Ancestors, '(', Others, ')')
    ;   enclosed(Ancestors, <, [First|Others], >)
    ).

%! enclosed(+Ancestors, +Open, +Trees, +Close) is det: writes Trees between commas.
enclosed(Ancestors, Open, [First|Others], Close) :-
    p2_emit(Open), node(Ancestors, right, First),
    forall(member(Tree, Others), ( p2_emit(','), node(Ancestors, right, Tree) )),
    p2_emit(Close).
