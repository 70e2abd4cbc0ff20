% Checking arguments, and raising the standard errors.

%! instantiation_error(@Term) is erroneous: Term is not bound enough.
instantiation_error(_) :- throw(error(instantiation_error, _)).

%! uninstantiation_error(@Term) is erroneous: Term should have been unbound.
uninstantiation_error(Term) :- throw(error(uninstantiation_error(Term), _)).

%! type_error(+Type, @Term) is erroneous: Term is not of that Type.
type_error(Type, Term) :- throw(error(type_error(Type, Term), _)).

%! domain_error(+Domain, @Term) is erroneous: Term is outside Domain.
domain_error(Domain, Term) :- throw(error(domain_error(Domain, Term), _)).

%! existence_error(+Kind, @Term) is erroneous: Term names nothing of that Kind.
existence_error(Kind, Term) :- throw(error(existence_error(Kind, Term), _)).

%! permission_error(+Action, +Kind, @Term) is erroneous: Action may not be done to Term.
permission_error(Action, Kind, Term) :- throw(error(permission_error(Action, Kind, Term), _)).

%! resource_error(+Resource) is erroneous: there is not enough of Resource.
resource_error(Resource) :- throw(error(resource_error(Resource), _)).

%! representation_error(+Limit) is erroneous: a value passes Limit.
representation_error(Limit) :- throw(error(representation_error(Limit), _)).

%! syntax_error(+Reason) is erroneous: a text cannot be read.
syntax_error(Reason) :- throw(error(syntax_error(Reason), _)).

%! assertion(:Goal) is det: raises an error unless Goal succeeds. Binds nothing.
assertion(Goal) :- ( \+ call(Goal) -> throw(error(assertion_failed(Goal), _)) ; true ).

%! must_be(+Type, @Term) is det: raises the fitting error unless Term is of that Type.
must_be(Type, Term) :-
    (   is_of_type(Type, Term) -> true
    ;   Type == var -> uninstantiation_error(Term)
    ;   ( var(Term) ; Type == ground ) -> instantiation_error(Term)
    ;   ( Type = list ; Type = list(_) ), '$skip_list'(Term, _, Tail), Tail \== []
    ->  ( var(Tail) -> instantiation_error(Term) ; type_error(list, Term) )
    ;   Type = list(Each) -> maplist('$must_be'(Each), Term)
    ;   Type = between(_, _), \+ number(Term) -> type_error(integer, Term)
    ;   ( Type = oneof(_) ; Type = between(_, _) ) -> domain_error(Type, Term)
    ;   type_error(Type, Term)
    ).

%! '$must_be'(+Type, @Term) is det: must_be/2, whatever a program defines.
'$must_be'(Type, Term) :- must_be(Type, Term).

%! is_of_type(+Type, @Term) is semidet: Term is of that Type.
is_of_type(Type, Term) :-
    (   var(Type) -> instantiation_error(Type)
    ;   '$type_test'(Type, Term, Test) -> once(Test)
    ;   Type = oneof(Choices) -> nonvar(Term), \+ \+ memberchk(Term, Choices)
    ;   Type = list(Each) -> is_list(Term), \+ ( member(X, Term), \+ is_of_type(Each, X) )
    ;   existence_error(type, Type)
    ).

%! '$is_of_type'(+Type, @Term) is semidet: is_of_type/2, whatever a program defines.
'$is_of_type'(Type, Term) :- is_of_type(Type, Term).

%! '$type_test'(+Type, @Term, -Test) is semidet: the goal that tests for a simple type.
'$type_test'(any, _, true).
'$type_test'(boolean, X, ( X == true -> true ; X == false )).
'$type_test'(nonneg, X, ( integer(X), X >= 0 )).
'$type_test'(positive_integer, X, ( integer(X), X > 0 )).
'$type_test'(negative_integer, X, ( integer(X), X < 0 )).
'$type_test'(between(Low, High), X, ( number(X), X >= Low, X =< High )).
'$type_test'(char, X, ( atom(X), atom_length(X, 1) )).
'$type_test'(pair, X, ( nonvar(X), X = _-_ )).
'$type_test'(list, X, is_list(X)).
'$type_test'(proper_list, X, is_list(X)).
'$type_test'(list_or_partial_list, X, ( '$skip_list'(X, _, Tail), ( var(Tail) ; Tail == [] ) )).
'$type_test'(chars, X, '$is_of_type'(list(char), X)).
'$type_test'(codes, X, '$is_of_type'(list(nonneg), X)).
'$type_test'(text, X, ( atom(X) ; string(X) ; '$is_of_type'(chars, X) ; '$is_of_type'(codes, X) )).
'$type_test'(Type, X, Test) :-
    memberchk(Type, [atom, atomic, callable, compound, float, ground, integer, nonvar, number,
                     string, var]),
    Test =.. [Type, X].
