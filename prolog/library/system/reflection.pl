% Enumerating the user's predicates and the operators.

%! current_predicate(?Indicator) is nondet: the user has defined Name/Arity.
current_predicate(Indicator) :-
    (   Indicator = Name/Arity, ( var(Name) ; atom(Name) ), ( var(Arity) ; integer(Arity) )
    ->  '$user_predicates'(Name, Indicators),
        ( ground(Indicator) -> memberchk(Indicator, Indicators) ; member(Indicator, Indicators) )
    ;   throw(error(type_error(predicate_indicator, Indicator), _))
    ).

%! current_op(?Priority, ?Type, ?Name) is nondet: Name is such an operator.
current_op(Priority, Type, Name) :-
    (   nonvar(Priority), \+ ( integer(Priority), between(0, 1200, Priority) )
    ->  throw(error(domain_error(operator_priority, Priority), _))
    ;   \+ memberchk(Type, [xfx, xfy, yfx, fy, fx, xf, yf])
    ->  throw(error(domain_error(operator_specifier, Type), _))
    ;   nonvar(Name), \+ atom(Name)
    ->  throw(error(type_error(atom, Name), _))
    ;   '$operators'(Name, Operators), member(op(Priority, Type, Name), Operators)
    ).
