% Control constructs. The compiler expands them in place; these clauses serve call/N.
%
% A library predicate is loaded on its first call, and found by its mode comment: the clauses
% between that comment and the next are its definition. Those of this folder cannot be redefined.

%! true is det: succeeds.
true.

%! fail is failure: fails.
fail :- fail.

%! false is failure: fails.
false :- fail.

%! '!' is det: a cut that is called alone has nothing to cut.
!.

%! ','(:First, :Second) is nondet: both goals.
(First, Second) :- '$body'((First, Second), Body, Cut), '$run'(Body, Cut).

%! ';'(:Either, :Or) is nondet: one goal, then the other.
(Either ; Or) :- '$body'((Either ; Or), Body, Cut), '$run'(Body, Cut).

%! '->'(:If, :Then) is nondet: Then, after the first solution of If.
(If -> Then) :- '$body'((If -> Then), Body, Cut), '$run'(Body, Cut).

%! '*->'(:If, :Then) is nondet: Then, after each solution of If.
(If *-> Then) :- '$body'((If *-> Then), Body, Cut), '$run'(Body, Cut).

%! '$run'(+Body, +Cut) is nondet: runs Body, in which a cut goes back to the choice Cut.
'$run'((First, Second), Cut) :- !, '$run'(First, Cut), '$run'(Second, Cut).
'$run'((Either ; Or), Cut) :- !, '$run_either'(Either, Or, Cut).
'$run'((If -> Then), Cut) :- !, ( call(If) -> '$run'(Then, Cut) ).
'$run'((If *-> Then), Cut) :- !, call(If), '$run'(Then, Cut).
'$run'(!, Cut) :- !, '$cut'(Cut).
'$run'(Goal, _) :- call(Goal).

%! '$run_either'(+Either, +Or, +Cut) is nondet: runs a disjunction or an if-then-else.
'$run_either'((If -> Then), Else, Cut) :- !, ( call(If) -> '$run'(Then, Cut) ; '$run'(Else, Cut) ).
'$run_either'((If *-> Then), Else, Cut) :-
    !,
    ( call(If) *-> '$run'(Then, Cut) ; '$run'(Else, Cut) ).
'$run_either'(Either, Or, Cut) :- ( '$run'(Either, Cut) ; '$run'(Or, Cut) ).

%! '\+'(:Goal) is semidet: Goal has no solution.
\+ Goal :- \+ call(Goal).

%! once(:Goal) is semidet: the first solution of Goal.
once(Goal) :- call(Goal), !.

%! repeat is multi: succeeds for ever.
repeat.
repeat :- repeat.

%! halt is det: stops with status 0.
halt :- halt(0).

%! findall(?Template, :Goal, -Solutions) is det: a copy of Template for each solution of Goal.
findall(Template, Goal, Solutions) :-
    '$must_be_partial_list'(Solutions),
    findall(Template, Goal, Solutions, []).

%! '$must_be_partial_list'(?List) is det: raises a type error unless List can become a list.
'$must_be_partial_list'(List) :-
    '$skip_list'(List, _, Tail),
    (   var(Tail) -> true
    ;   Tail == [] -> true
    ;   throw(error(type_error(list, List), _))
    ).

%! '$must_be_integer'(?Term) is det: raises the ISO error unless Term is an integer.
'$must_be_integer'(Term) :-
    (   integer(Term) -> true
    ;   var(Term) -> throw(error(instantiation_error, _))
    ;   throw(error(type_error(integer, Term), _))
    ).

%! '$wake'(+Bindings) is nondet: runs the hooks of the attributed variables just bound.
'$wake'([]).
'$wake'(wake(Attributes, Value, Rest)) :- '$wake_each'(Attributes, Value), '$wake'(Rest).

%! '$wake_each'(+Attributes, ?Value) is nondet: calls the user's hook on each.
'$wake_each'([], _).
'$wake_each'(att(Name, Attribute, Rest), Value) :-
    (   Name == '$waiting' -> '$resume_waiting'(Attribute)
    ;   Name == user -> call(attr_unify_hook, Attribute, Value)  % as in SWI-Prolog's module user
    ;   call(attr_unify_hook, Name, Attribute, Value)
    ),
    '$wake_each'(Rest, Value).
