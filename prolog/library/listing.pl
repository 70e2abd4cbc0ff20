% Printing clauses as a person would lay them out.

%! listing is det: prints all the user's predicates.
listing :- listing(_).

%! listing(?Which) is det: prints the predicates given as Name, Name/Arity, Name//Arity or a list.
listing(Which) :-
    (   is_list(Which) -> maplist(listing, Which)
    ;   '$listed_indicator'(Which, Indicator),
        findall(Indicator, current_predicate(Indicator), Found),
        ( Found == [], nonvar(Which) -> existence_error(procedure, Which) ; true ),
        sort(Found, Indicators),
        maplist('$list_predicate', Indicators)
    ).

%! '$listed_indicator'(?Which, -Indicator) is det: the Name/Arity pattern that Which stands for.
'$listed_indicator'(Which, Indicator) :-
    (   \+ compound(Which) -> Indicator = Which/_
    ;   Which = Name//Visible -> Arity is Visible + 2, Indicator = Name/Arity
    ;   Indicator = Which
    ).

%! '$list_predicate'(+Indicator) is det: prints the declaration and the clauses of a predicate.
'$list_predicate'(Name/Arity) :-
    functor(Head, Name, Arity),
    ( predicate_property(Head, dynamic) -> format(":- dynamic ~q.~n~n", [Name/Arity]) ; true ),
    forall(clause(Head, Body), portray_clause((Head :- Body))),
    nl.

%! portray_clause(@Clause) is det: prints Clause so that it can be read back.
portray_clause(Clause) :- current_output(Stream), portray_clause(Stream, Clause).

%! portray_clause(+Stream, @Clause) is det: prints Clause on Stream.
portray_clause(Stream, Clause) :-
    '$letter_variables'(Clause, Names),
    Options = [quoted(true), numbervars(true), spacing(next_argument), variable_names(Names)],
    with_output_to(string(Text), '$print_clause'(Clause, Options)),
    % A symbol and the full stop would be read as one token.
    (   sub_string(Text, _, 1, 0, Last), sub_string("+-*/\\^<>=~:.?@#&$", _, _, _, Last)
    ->  format(Stream, "~w .~n", [Text])
    ;   format(Stream, "~w.~n", [Text])
    ).

%! '$print_clause'(@Clause, +Options) is det: prints Clause without its full stop.
'$print_clause'(Clause, Options) :-
    (   ( var(Clause) ; \+ acyclic_term(Clause) ) -> write_term(Clause, Options)
    ;   Clause = (Head :- Body), Body == true -> write_term(Head, Options)
    ;   Clause = (:- Body) -> write(':- '), '$print_goals'(Body, 3, Options)
    ;   Clause =.. [Neck, Head, Body], memberchk(Neck, [(:-), (-->)])
    ->  write_term(Head, [priority(1199)|Options]),
        format(" ~w~n    ", [Neck]),
        '$print_goals'(Body, 4, Options)
    ;   write_term(Clause, Options)
    ).

%! '$print_goals'(@Goals, +Indent, +Options) is det: prints a conjunction, one goal to a line.
'$print_goals'(Goals, Indent, Options) :-
    (   nonvar(Goals), Goals = (First, Rest)
    ->  '$print_goal'(First, Indent, Options),
        format(",~n~*c", [Indent, 0'\s]),
        '$print_goals'(Rest, Indent, Options)
    ;   '$print_goal'(Goals, Indent, Options)
    ).

%! '$print_goal'(@Goal, +Indent, +Options) is det: prints one goal; a control construct is a block.
'$print_goal'(Goal, Indent, Options) :-
    (   var(Goal) -> write_term(Goal, Options)
    ;   Goal = (\+ Negated)
    ->  write('\\+ '), Inner is Indent + 3, '$print_goal'(Negated, Inner, Options)
    ;   Goal = (_, _)
    ->  write('( '), Inner is Indent + 2, '$print_goals'(Goal, Inner, Options),
        format("~n~*c)", [Indent, 0'\s])
    ;   memberchk(Goal, [(_ ; _), (_ -> _), (_ *-> _)])
    ->  write('(   '), '$print_branches'(Goal, Indent, Options), format("~n~*c)", [Indent, 0'\s])
    ;   write_term(Goal, [priority(999)|Options])
    ).

%! '$print_branches'(@Goal, +Indent, +Options) is det: prints the inside of a disjunction.
'$print_branches'(Goal, Indent, Options) :-
    (   nonvar(Goal), Goal = (First ; Rest)
    ->  '$print_branch'(First, Indent, Options),
        format("~n~*c;   ", [Indent, 0'\s]),
        '$print_branches'(Rest, Indent, Options)
    ;   '$print_branch'(Goal, Indent, Options)
    ).

%! '$print_branch'(@Goal, +Indent, +Options) is det: prints one branch, with its condition if any.
'$print_branch'(Goal, Indent, Options) :-
    Inner is Indent + 4,
    (   nonvar(Goal), Goal =.. [Arrow, Condition, Then], memberchk(Arrow, [(->), (*->)])
    ->  '$print_goals'(Condition, Inner, Options),
        format("~n~*c~w~*|", [Indent, 0'\s, Arrow, Inner]),
        '$print_goals'(Then, Inner, Options)
    ;   '$print_goals'(Goal, Inner, Options)
    ).
