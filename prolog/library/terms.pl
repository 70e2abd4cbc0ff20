% SWI-Prolog's predicates that inspect terms, predicates and integers.

%! '=@='(@X, @Y) is semidet: the terms are the same but for the names of their variables.
X =@= Y :- '$variant_key'(X, Key), '$variant_key'(Y, Key).

%! '\=@='(@X, @Y) is semidet: the terms are not variants.
X \=@= Y :- \+ X =@= Y.

%! variant(@X, @Y) is semidet: =@=/2.
variant(X, Y) :- X =@= Y.

%! duplicate_term(@Term, -Copy) is det: copy_term/2, whose copy shares nothing that may change.
duplicate_term(Term, Copy) :- copy_term(Term, Copy).

%! term_variables(@Term, -Variables, ?Tail) is det: term_variables/2, as a difference list.
term_variables(Term, Variables, Tail) :- term_variables(Term, Own), append(Own, Tail, Variables).

%! nonground(@Term, -Variable) is semidet: the first Variable of Term.
nonground(Term, Variable) :- term_variables(Term, [Variable|_]).

%! cyclic_term(@Term) is semidet: Term is an infinite tree.
cyclic_term(Term) :- \+ acyclic_term(Term).

%! numbervars(?Term) is det: numbervars/3, from 0.
numbervars(Term) :- numbervars(Term, 0, _).

%! numbervars(?Term, +Start, -End) is det: binds the variables to '$VAR'(Start) and onwards.
numbervars(Term, Start, End) :-
    '$must_be_integer'(Start),
    term_variables(Term, Variables),
    '$name_variables'(Variables, Start, End).

%! '$name_variables'(-Variables, +Start, -End) is det: numbers a list of variables.
'$name_variables'([], End, End).
'$name_variables'(['$VAR'(Start)|Rest], Start, End) :-
    Next is Start + 1, '$name_variables'(Rest, Next, End).

%! compound_name_arguments(?Compound, ?Name, ?Arguments) is semidet: =../2, for compounds only.
compound_name_arguments(Compound, Name, Arguments) :-
    Compound =.. [Name|Arguments], '$must_be_compound'(Compound).

%! compound_name_arity(?Compound, ?Name, ?Arity) is semidet: functor/3, for compounds only.
compound_name_arity(Compound, Name, Arity) :-
    functor(Compound, Name, Arity), '$must_be_compound'(Compound).

%! '$must_be_compound'(+Term) is det: raises a type error unless Term is compound.
'$must_be_compound'(Term) :-
    ( compound(Term) -> true ; throw(error(type_error(compound, Term), _)) ).

%! current_predicate(?Name, ?Head) is nondet: Head is a goal of the user's predicate Name.
current_predicate(Name, Qualified) :-
    '$unqualified'(Qualified, Head),
    ( nonvar(Head) -> functor(Head, Name, Arity) ; true ),
    current_predicate(Name/Arity),
    functor(Head, Name, Arity).

%! predicate_property(?Head, ?Property) is nondet: an unbound Head is each user predicate.
predicate_property(Qualified, Property) :-
    '$unqualified'(Qualified, Head),
    ( var(Head) -> current_predicate(_, Head) ; true ),
    '$predicate_kind'(Head, Kind),
    (   nonvar(Property) -> once('$predicate_property'(Kind, Head, Property))
    ;   '$predicate_property'(Kind, Head, Property)
    ).

%! '$predicate_property'(+Kind, +Head, ?Property) is nondet: the properties of a predicate.
'$predicate_property'(Kind, _, Kind).
'$predicate_property'(_, _, defined).
'$predicate_property'(_, _, visible).
'$predicate_property'(built_in, _, system).
'$predicate_property'(built_in, _, static).
'$predicate_property'(_, Head, number_of_clauses(Count)) :- '$clause_count'(Head, Count).

%! plus(?X, ?Y, ?Sum) is semidet: X + Y = Sum, given two of them.
plus(X, Y, Sum) :-
    (   var(X) -> '$must_be_number'(Y), '$must_be_number'(Sum), X is Sum - Y
    ;   var(Y) -> '$must_be_number'(X), '$must_be_number'(Sum), Y is Sum - X
    ;   '$must_be_number'(X), '$must_be_number'(Y), Sum is X + Y
    ).

%! divmod(+X, +Y, -Quotient, -Remainder) is det: the division that rounds down.
divmod(X, Y, Quotient, Remainder) :- Quotient is X div Y, Remainder is X mod Y.

%! '$must_be_number'(?Term) is det: raises an error unless Term is a number.
'$must_be_number'(Term) :- ( float(Term) -> true ; '$must_be_integer'(Term) ).
