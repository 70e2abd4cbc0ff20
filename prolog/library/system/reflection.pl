% Enumerating the user's predicates.

%! current_predicate(?Indicator) is nondet: the user has defined Name/Arity.
current_predicate(Qualified) :-
    '$unqualified'(Qualified, Indicator),
    (   Indicator = Name/Arity, ( var(Name) ; atom(Name) ), ( var(Arity) ; integer(Arity) )
    ->  '$user_predicates'(Name, Indicators),
        ( ground(Indicator) -> memberchk(Indicator, Indicators) ; member(Indicator, Indicators) )
    ;   throw(error(type_error(predicate_indicator, Indicator), _))
    ).
