% Prolog II's `val`, `affecter` and arrays, and the order of `inf` and `liste-des`.
% '$p2_value'(Identifier, Index, Value) outlives backtracking; a simple variable has the index 0.
:- module(prolog2_values, [p2_function/2, p2_value/2, p2_assign/2, p2_define_array/2, p2_collect/4]).

%! p2_function(?Name, ?Arity) is nondet: the functions that `val` knows.
p2_function(Name, 2) :- member(Name, [add, sub, mul, div, mod, inf, eq]).
p2_function(si, 3).

%! p2_value(+Term, -Value) is det: evaluates Term to a constant.
p2_value(Term, Value) :- ( acyclic_term(Term) -> evaluate(Term, Value) ; p2_error(70) ).

%! evaluate(+Term, -Value) is det: an identifier that gives access to rules is its own value.
evaluate(Term, Value) :-
    (   ( integer(Term) ; string(Term) ) -> Value = Term
    ;   atom(Term), call('$p2_value'(Term, 0, Found)) -> Value = Found
    ;   atom(Term), p2_has_rules(Term) -> Value = Term
    ;   element(Term, Array, Index) -> ( call('$p2_value'(Array, Index, Found))
    ->  Value = Found ; Value = 0 )
    ;   compound(Term), Term =.. [tuple, Name|Arguments], atom(Name)
    ->  (   \+ p2_function(Name, _) -> p2_error(72)
        ;   length(Arguments, Arity), p2_function(Name, Arity)
        ->  function_value(Name, Arguments, Value)
        ;   p2_error(71)
        )
    ;   p2_error(70)
    ).

%! element(+Term, -Array, -Index) is semidet: Term names an element of an array, counted from 1.
element(Term, Array, Index) :-
    nonvar(Term), Term = tuple(Array, Subscript), atom(Array), call('$p2_array'(Array, Size)),
    p2_value(Subscript, Index),
    ( integer(Index), between(1, Size, Index) -> true ; p2_error(73) ).

%! function_value(+Name, +Arguments, -Value) is det: `si` evaluates only the branch that it takes.
function_value(si, [Test, Then, Else], Value) :- !,
    evaluate(Test, Truth), ( Truth == 0 -> evaluate(Else, Value) ; evaluate(Then, Value) ).
function_value(Name, [First, Second], Value) :-
    evaluate(First, Left), evaluate(Second, Right),
    (   Name == eq -> ( Left == Right -> Value = 1 ; Value = 0 )
    ;   Name == inf
    ->  order_key(Left, Low), order_key(Right, High), ( Low @< High -> Value = 1 ; Value = 0 )
    ;   integer(Left), integer(Right), arithmetic(Name, Left, Right, Result) -> Value = Result
    ;   p2_error(73)
    ).

%! arithmetic(+Name, +Left, +Right, -Result) is semidet: there are no negative integers.
arithmetic(add, Left, Right, Result) :- Result is Left + Right.
arithmetic(sub, Left, Right, Result) :- Left >= Right, Result is Left - Right.
arithmetic(mul, Left, Right, Result) :- Result is Left * Right.
arithmetic(div, Left, Right, Result) :- Right > 0, Result is Left // Right.
arithmetic(mod, Left, Right, Result) :- Right > 0, Result is Left mod Right.

%! order_key(+Term, -Key) is det: Term with its identifiers spelt out, to compare alphabetically.
order_key(Term, Key) :-
    (   atom(Term) -> p2_name(Term, Key)
    ;   compound(Term) -> Term =.. [Name|Parts], maplist(order_key, Parts, Keys),
        Key =.. [Name|Keys]
    ;   Key = Term
    ).

%! p2_assign(+Place, +Term) is det: gives the value of Term to an identifier or an element.
p2_assign(Place, Term) :-
    (   element(Place, Name, Index) -> true
    ;   assignable(Place), \+ call('$p2_array'(Place, _)) -> Name = Place, Index = 0
    ;   p2_error(74)
    ),
    p2_value(Term, Value),
    retractall('$p2_value'(Name, Index, _)), assertz('$p2_value'(Name, Index, Value)).

%! assignable(+Term) is semidet: an identifier that names neither rules nor a function.
assignable(Term) :- atom(Term), \+ p2_has_rules(Term), \+ p2_function(Term, _).

%! p2_define_array(+Identifier, +Size) is det: makes an array of zeros.
p2_define_array(Identifier, Size) :-
    ( assignable(Identifier) -> true ; p2_error(74) ),
    retractall('$p2_array'(Identifier, _)), retractall('$p2_value'(Identifier, _, _)),
    assertz('$p2_array'(Identifier, Size)).

%! p2_collect(+Item, ?Free, +Goal, -Items) is nondet: the sorted Items for each value of Free.
p2_collect(Item, Free, Goal, Items) :-
    findall(Key-(Free-Item), ( p2_solve(Goal), finite_key(Free-Item, Key) ), Found),
    pairs_values(Found, Answers), pairs_keys(Answers, Cases), distinct_cases(Cases, Distinct),
    sort(1, @<, Found, Sorted), pairs_values(Sorted, Ordered),
    member(Free, Distinct),
    items_of(Ordered, Free, Items).

%! finite_key(+Term, -Key) is det: infinite trees have no order.
finite_key(Term, Key) :- ( acyclic_term(Term) -> order_key(Term, Key) ; p2_error(34) ).

%! distinct_cases(+Cases, -Distinct) is det: in order of appearance; one case if there is none.
distinct_cases(Cases, Distinct) :-
    ( Cases == [] -> Distinct = [nil] ; list_to_set(Cases, Distinct) ).

%! items_of(+Answers, +Free, -Items) is det: the dotted list of the items found with Free.
items_of([], _, nil).
items_of([Case-Item|Answers], Free, Items) :-
    ( Case == Free -> Items = [Item|Rest] ; Items = Rest ),
    items_of(Answers, Free, Rest).
