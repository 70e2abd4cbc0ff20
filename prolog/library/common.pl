% Predicates that SWI-Prolog has built in, but that a program may define for itself.

%! not(:Goal) is semidet: Goal has no solution.
not(Goal) :- \+ call(Goal).

%! ignore(:Goal) is det: the first solution of Goal, if it has one.
ignore(Goal) :- ( call(Goal) -> true ; true ).

%! forall(:Condition, :Action) is semidet: Action holds for every solution of Condition.
forall(Condition, Action) :- \+ ( call(Condition), \+ call(Action) ).

%! findall(?Template, :Goal, -Solutions, ?Tail) is det: findall/3, as a difference list.
findall(Template, Goal, Solutions, Tail) :-
    '$start_bag',
    (   call(Goal), '$add_to_bag'(Template), fail
    ;   '$close_bag'(Solutions, Tail)
    ).

%! '^'(?Variables, :Goal) is nondet: Goal. ISO has no such predicate.
_^Goal :-
    (   '$iso' -> current_prolog_flag(unknown, error), existence_error(procedure, (^)/2)
    ;   call(Goal)
    ).

%! between(+Low, +High, ?Value) is nondet: Low =< Value =< High; High may be inf or infinite.
between(Low, High, Value) :-
    '$must_be_integer'(Low),
    (   High \== inf, High \== infinite
    ->  '$must_be_integer'(High),
        (   var(Value)
        ->  Low =< High, '$count'(Low, High, Value)
        ;   '$must_be_integer'(Value), Low =< Value, Value =< High
        )
    ;   var(Value)
    ->  '$count'(Low, High, Value)
    ;   '$must_be_integer'(Value), Low =< Value
    ).

%! '$count'(+Low, +High, -Value) is multi: counts up; the last answer leaves no choice.
'$count'(Low, High, Value) :-
    (   Low == High -> Value = Low
    ;   Value = Low
    ;   Next is Low + 1, '$count'(Next, High, Value)
    ).

%! succ(?Number, ?Next) is semidet: Next is one more than the natural Number.
succ(Number, Next) :-
    (   var(Number)
    ->  '$must_be_natural'(Next), Next > 0, Number is Next - 1
    ;   '$must_be_natural'(Number), ( var(Next) -> true ; '$must_be_natural'(Next) ),
        Next is Number + 1
    ).

%! '$must_be_natural'(?Term) is det: raises an error unless Term is a natural number.
'$must_be_natural'(Term) :-
    '$must_be_integer'(Term),
    ( Term >= 0 -> true ; throw(error(domain_error(not_less_than_zero, Term), _)) ).

%! length(?List, ?Length) is nondet: List has Length elements.
length(List, Length) :-
    ( var(Length) -> true ; '$must_be_natural'(Length) ),
    '$skip_list'(List, Known, Tail),
    (   Tail == [] -> Length = Known
    ;   nonvar(Tail) -> throw(error(type_error(list, List), _))
    ;   Tail == Length -> throw(error(resource_error(memory), _))
    ;   var(Length) -> '$grow_list'(Tail, Known, Length)
    ;   Missing is Length - Known, Missing >= 0, '$fresh_list'(Missing, Tail)
    ).

%! '$grow_list'(-List, +Known, -Length) is multi: ever longer lists, after Known elements.
'$grow_list'([], Length, Length).
'$grow_list'([_|Tail], Known, Length) :- Next is Known + 1, '$grow_list'(Tail, Next, Length).

%! '$fresh_list'(+Length, -List) is det: List is made of Length new variables.
'$fresh_list'(Length, List) :-
    (   Length =:= 0
    ->  List = []
    ;   List = [_|Tail], Rest is Length - 1, '$fresh_list'(Rest, Tail)
    ).

%! get_attr(@Variable, +Name, ?Value) is semidet: Variable has that attribute.
get_attr(Variable, Name, Value) :-
    get_attrs(Variable, Attributes),
    '$attribute'(Attributes, Name, Value).

%! '$attribute'(+Attributes, +Name, ?Value) is semidet: looks an attribute up.
'$attribute'(att(Other, Found, Rest), Name, Value) :-
    ( Other == Name -> Value = Found ; '$attribute'(Rest, Name, Value) ).

%! put_attr(-Variable, +Name, ?Value) is det: binding Variable will call attr_unify_hook/2,3.
put_attr(Variable, Name, Value) :-
    ( get_attrs(Variable, Old) -> true ; Old = [] ),
    '$with_attribute'(Old, Name, Value, New),
    put_attrs(Variable, New).

%! '$with_attribute'(+Old, +Name, ?Value, -New) is det: adds or replaces an attribute.
'$with_attribute'([], Name, Value, att(Name, Value, [])).
'$with_attribute'(att(Other, Found, Rest), Name, Value, New) :-
    (   Other == Name
    ->  New = att(Name, Value, Rest)
    ;   New = att(Other, Found, NewRest), '$with_attribute'(Rest, Name, Value, NewRest)
    ).
