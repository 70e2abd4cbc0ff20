% Writes one answer of the toplevel: bindings, infinite trees, then the goals still delayed.
%
% An answer is a list of parts:
%   binding(Names, Value)   the variables of the query that have this same value
%   cycle(Variable, Value)  an infinite subterm, when it is the value of no variable of the query
%   goal(Goal)              a delayed goal

%! '$write_answer'(+Bindings) is det: writes the answer that a list of Name = Value stands for.
'$write_answer'(Bindings) :-
    copy_term(Bindings, Plain, Delayed),
    '$group_bindings'(Plain, Groups),
    '$finite_answer'(Groups-Delayed, FiniteGroups-Goals, Equations),
    '$binding_parts'(FiniteGroups, Equations, Cycles, Named, Parts, CycleParts),
    '$cycle_parts'(Cycles, 1, Bindings, CycleNames, CycleParts, GoalParts),
    '$goal_parts'(Goals, GoalParts),
    append(Named, CycleNames, Known),
    '$name_other_variables'(Parts, Known, Bindings, Others),
    append(Known, Others, Names),
    '$write_answer_parts'(Parts, [quoted(true), numbervars(true), spacing(next_argument),
                           variable_names(Names)]).

%! '$group_bindings'(+Bindings, -Groups) is det: one binding/2 for each distinct value.
'$group_bindings'([], []).
'$group_bindings'([Name = Value|Bindings], [binding([Name|Aliases], Value)|Groups]) :-
    '$take_aliases'(Bindings, Value, Aliases, Others),
    '$group_bindings'(Others, Groups).

%! '$take_aliases'(+Bindings, @Value, -Names, -Others) is det: Names are those bound to Value.
'$take_aliases'([], _, [], []).
'$take_aliases'([Name = Other|Bindings], Value, Names, Others) :-
    (   Other == Value
    ->  Names = [Name|MoreNames], Others = MoreOthers
    ;   Names = MoreNames, Others = [Name = Other|MoreOthers]
    ),
    '$take_aliases'(Bindings, Value, MoreNames, MoreOthers).

%! '$finite_answer'(+Term, -Skeleton, -Equations) is det: Term, with a variable for each cycle.
'$finite_answer'(Term, Term, []) :- acyclic_term(Term), !.
'$finite_answer'(Term, Skeleton, Equations) :- '$cut_cycles'(Term, Skeleton, Equations).

%! '$binding_parts'(+Groups, +Equations, -Unused, -Names, -Parts, ?Tail) is det: what to show.
% A value that is a variable, free or standing for a cycle, takes the last name of its group.
'$binding_parts'([], Equations, Equations, [], Tail, Tail).
'$binding_parts'([binding(Aliases, Value)|Groups], Equations, Unused, Names, Parts, Tail) :-
    (   nonvar(Value)
    ->  Names = MoreNames, Left = Equations, Parts = [binding(Aliases, Value)|MoreParts]
    ;   last(Aliases, Name),
        Names = [Name = Value|MoreNames],
        (   select(Variable = Tree, Equations, Left), Variable == Value
        ->  Parts = [binding(Aliases, Tree)|MoreParts]
        ;   Left = Equations,
            once(append(Earlier, [Name], Aliases)),
            ( Earlier == [] -> Parts = MoreParts ; Parts = [binding(Earlier, Value)|MoreParts] )
        )
    ),
    '$binding_parts'(Groups, Left, Unused, MoreNames, MoreParts, Tail).

%! '$cycle_parts'(+Equations, +Number, +Taken, -Names, -Parts, ?Tail) is det: names them _S1, _S2...
'$cycle_parts'([], _, _, [], Tail, Tail).
'$cycle_parts'([Variable = Tree|Equations], Number, Taken, [Name = Variable|Names],
               [cycle(Variable, Tree)|Parts], Tail) :-
    '$unused_name'(cycles, Number, Taken, Name, Next),
    '$cycle_parts'(Equations, Next, Taken, Names, Parts, Tail).

%! '$goal_parts'(+Goals, -Parts) is det: a goal/1 for each goal.
'$goal_parts'([], []).
'$goal_parts'([Goal|Goals], [goal(Goal)|Parts]) :- '$goal_parts'(Goals, Parts).

%! '$name_other_variables'(+Parts, +Known, +Taken, -Names) is det: `_` if single, else _A, _B...
'$name_other_variables'(Parts, Known, Taken, Names) :-
    term_variables(Known, Named),
    term_variables(Named-Parts, All),
    append(Named, Unnamed, All),
    (   Unnamed == []
    ->  Names = []
    ;   findall(Unnamed, '$mark_occurrences'([Parts]), [Marks]),
        append(Known, Taken, AllTaken),
        '$name_marked'(Unnamed, Marks, 0, AllTaken, Names)
    ).

%! '$mark_occurrences'(+Terms) is det: binds each variable to '$seen'(Again); Again if it recurs.
'$mark_occurrences'([]).
'$mark_occurrences'([Term|Terms]) :-
    (   var(Term) -> Term = '$seen'(_), Rest = Terms
    ;   Term = '$seen'(again) -> Rest = Terms
    ;   Term =.. [_|Arguments], append(Arguments, Terms, Rest)
    ),
    '$mark_occurrences'(Rest).

%! '$name_marked'(+Variables, +Marks, +Number, +Taken, -Names) is det: a name for each variable.
'$name_marked'([], [], _, _, []).
'$name_marked'([Variable|Variables], ['$seen'(Again)|Marks], Number, Taken,
               [Name = Variable|Names]) :-
    (   var(Again)
    ->  Name = '_', Next = Number
    ;   '$unused_name'(letters, Number, Taken, Name, Next)
    ),
    '$name_marked'(Variables, Marks, Next, Taken, Names).

%! '$unused_name'(+Series, +From, +Taken, -Name, -Next) is det: the first free name of a series.
'$unused_name'(Series, From, Taken, Name, Next) :-
    between(From, inf, Number),
    '$series_name'(Series, Number, Name),
    \+ memberchk(Name = _, Taken),
    !,
    Next is Number + 1.

%! '$series_name'(+Series, +Number, -Name) is det: a name of the series `letters` or `cycles`.
'$series_name'(letters, Number, Name) :- format(atom(Name), '_~w', ['$VAR'(Number)]).
'$series_name'(cycles, Number, Name) :- format(atom(Name), '_S~d', [Number]).

%! '$write_answer_parts'(+Parts, +Options) is det: writes the parts, one to a line, or `true`.
'$write_answer_parts'([], _) :- write(user_output, true).
'$write_answer_parts'([Part|Parts], Options) :-
    '$write_answer_part'(Part, Options),
    (   Parts = [Next|_]
    ->  '$part_separator'(Part, Next, Separator),
        write(user_output, Separator),
        '$write_answer_parts'(Parts, Options)
    ;   true
    ).

%! '$part_separator'(+Part, +Next, -Text) is det: what stands between two parts.
'$part_separator'(cycle(_, _), cycle(_, _), ',\n    ') :- !.
'$part_separator'(_, cycle(_, _), ', % where\n    ') :- !.
'$part_separator'(_, _, ',\n').

%! '$write_answer_part'(+Part, +Options) is det: writes one part.
'$write_answer_part'(binding([Name|Aliases], Value), Options) :-
    format(user_output, '~w = ', [Name]),
    (   Aliases = [Alias|_]
    ->  format(user_output, '~w, ', [Alias]),
        '$write_answer_part'(binding(Aliases, Value), Options)
    ;   '$write_value'(Value, Options)
    ).
'$write_answer_part'(cycle(Variable, Tree), Options) :-
    '$write_value'(Variable, Options),
    write(user_output, ' = '),
    '$write_value'(Tree, Options).
'$write_answer_part'(goal(Goal), Options) :- write_term(user_output, Goal, [priority(999)|Options]).

%! '$write_value'(@Value, +Options) is det: writes an operand of `=`.
'$write_value'(Value, Options) :- write_term(user_output, Value, [priority(699)|Options]).
