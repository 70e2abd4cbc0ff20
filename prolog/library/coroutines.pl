% Goals that wait for variables to be bound: dif/2, freeze/2 and when/2.
%
% A waiting goal is waiting(Done, Goal), listed, newest first, in the attribute '$waiting' of each
% variable that it watches. Binding one of them sets Done and runs Goal again, which may wait anew.

%! freeze(?Variable, :Goal) is nondet: runs Goal once Variable is bound.
freeze(Variable, Goal) :-
    ( var(Variable) -> '$wait'([Variable], waiting(_, freeze(Variable, Goal))) ; call(Goal) ).

%! dif(?X, ?Y) is semidet: X and Y are never to become identical.
dif(X, Y) :-
    X \== Y,
    (   ?=(X, Y) -> true
    ;   term_variables(X-Y, Variables), '$wait'(Variables, waiting(_, dif(X, Y)))
    ).

%! '?='(@X, @Y) is semidet: no binding can change whether X and Y are identical. Wakes no goal.
?=(X, Y) :- ( X == Y -> true ; \+ ( copy_term_nat(X-Y, Left-Right), Left = Right ) ).

%! when(+Condition, :Goal) is nondet: runs Goal once Condition holds.
when(Condition, Goal) :-
    (   '$holds'(Condition) -> call(Goal)
    ;   term_variables(Condition, Variables), '$wait'(Variables, waiting(_, when(Condition, Goal)))
    ).

%! '$holds'(+Condition) is nondet: tests a condition of when/2.
'$holds'(Condition) :-
    (   var(Condition) -> instantiation_error(Condition)
    ;   Condition = nonvar(X) -> nonvar(X)
    ;   Condition = ground(X) -> ground(X)
    ;   Condition = ?=(X, Y) -> ?=(X, Y)
    ;   Condition = (X, Y) -> '$holds'(X), '$holds'(Y)
    ;   Condition = (X ; Y) -> ( '$holds'(X) ; '$holds'(Y) )
    ;   domain_error(when_condition, Condition)
    ).

%! '$wait'(+Variables, +Waiting) is det: makes a goal watch the Variables.
'$wait'([], _).
'$wait'([Variable|Variables], Waiting) :-
    ( get_attr(Variable, '$waiting', Old) -> '$skip_done'(Old, Others) ; Others = [] ),
    put_attr(Variable, '$waiting', [Waiting|Others]),
    '$wait'(Variables, Waiting).

%! '$skip_done'(+Waiting, -Rest) is det: drops the goals at the front that have been woken.
'$skip_done'(Waiting, Rest) :-
    (   Waiting = [waiting(Done, _)|Older], nonvar(Done) -> '$skip_done'(Older, Rest)
    ;   Rest = Waiting
    ).

%! '$resume_waiting'(+Waiting) is nondet: runs the goals not yet woken, oldest first.
'$resume_waiting'([]).
'$resume_waiting'([waiting(Done, Goal)|Older]) :-
    '$resume_waiting'(Older),
    ( var(Done) -> Done = true, '$resume_goal'(Goal) ; true ).

%! '$resume_goal'(+Goal) is nondet: calls the library's predicate, whatever a program defines.
'$resume_goal'(freeze(Variable, Goal)) :- freeze(Variable, Goal).
'$resume_goal'(dif(X, Y)) :- dif(X, Y).
'$resume_goal'(when(Condition, Goal)) :- when(Condition, Goal).

%! frozen(@Term, -Goal) is det: the conjunction of the goals that wait on Term, or true.
frozen(Term, Goal) :- '$residual_goals'(Term, Goals), '$conjunction_of'(Goals, Goal).

%! '$conjunction_of'(+Goals, -Goal) is det: joins a list with commas.
'$conjunction_of'([], true).
'$conjunction_of'([First|Others], Goal) :-
    ( Others == [] -> Goal = First ; Goal = (First, Rest), '$conjunction_of'(Others, Rest) ).

%! copy_term(@Term, -Copy, -Goals) is det: Copy has no attributes; calling Goals restores them.
copy_term(Term, Copy, Goals) :-
    '$residual_goals'(Term, Found),
    copy_term_nat(Term-Found, Copy-Goals).

%! '$residual_goals'(@Term, -Goals) is det: the goals on the variables that Term leads to.
'$residual_goals'(Term, Goals) :-
    term_variables(Term, Variables),
    foldl('$variable_goals', Variables, All, []),
    list_to_set(All, Found),
    term_variables(Variables-Found, Reached),
    ( same_length(Variables, Reached) -> Goals = Found ; '$residual_goals'(Reached, Goals) ).

%! '$variable_goals'(@Variable)// is det: the goals that stand for its attributes.
'$variable_goals'(Variable) -->
    ( { get_attrs(Variable, Attributes) } -> '$attribute_goals'(Attributes, Variable) ; [] ).

%! '$attribute_goals'(+Attributes, @Variable)// is det: the same, for each attribute.
'$attribute_goals'([], _) --> [].
'$attribute_goals'(att(Name, Value, Rest), Variable) -->
    ( { Name == '$waiting' } -> '$waiting_goals'(Value) ; [put_attr(Variable, Name, Value)] ),
    '$attribute_goals'(Rest, Variable).

%! '$waiting_goals'(+Waiting)// is det: the goals not yet woken, oldest first.
'$waiting_goals'([]) --> [].
'$waiting_goals'([waiting(Done, Goal)|Older]) -->
    '$waiting_goals'(Older), ( { var(Done) } -> [Goal] ; [] ).
