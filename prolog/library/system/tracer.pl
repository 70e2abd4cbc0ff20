% The tracer: a meta-interpreter that shows each goal as a box with the ports Call, Exit, Redo, Fail
% and Exception. The machine knows nothing of it, so a query that is not traced pays nothing.
%
% Its mode is one of:
%   off          nothing is traced
%   creep        every port is shown
%   skip(Depth)  nothing is shown until the goal at that depth reaches a port
%   leap         nothing is shown until the next query
% A goal that is called while nothing is shown runs compiled.

%! '$set_trace_mode'(+Mode) is det: changes the mode, for good: backtracking does not undo it.
'$set_trace_mode'(Mode) :- nb_setval('$trace_mode', Mode).

%! '$trace_mode'(?Mode) is semidet: the current mode.
'$trace_mode'(Mode) :- nb_getval('$trace_mode', Mode).

%! '$is_tracing' is semidet: the next query will be traced.
'$is_tracing' :- \+ '$trace_mode'(off).

%! '$run_query'(:Query) is nondet: runs a query, through the tracer if it is on or will be.
'$run_query'(Query) :-
    (   '$is_tracing' -> '$set_trace_mode'(creep), '$trace_call'(Query, 1)
    ;   '$mentions_trace'(Query) -> '$trace_call'(Query, 1)
    ;   call(Query)
    ).

%! '$mentions_trace'(@Query) is semidet: trace/0 is one of the goals of Query.
'$mentions_trace'(Query) :-
    nonvar(Query),
    (   Query == trace
    ->  true
    ;   memberchk(Query, [(Left, Right), (Left ; Right), (Left -> Right), (Left *-> Right)]),
        ( '$mentions_trace'(Left) -> true ; '$mentions_trace'(Right) )
    ).

%! '$trace_call'(:Goal, +Depth) is nondet: as call/1.
'$trace_call'(Goal, _) :- var(Goal), !, call(Goal).
'$trace_call'(Goal, Depth) :- '$body'(Goal, Body, Cut), '$trace_body'(Body, Cut, Depth).

%! '$trace_body'(+Body, +Cut, +Depth) is nondet: runs Body, in which a cut goes back to Cut.
'$trace_body'(true, _, _) :- !.
'$trace_body'(!, Cut, _) :- !, '$cut'(Cut).
'$trace_body'((First, Second), Cut, Depth) :-
    !,
    '$trace_body'(First, Cut, Depth),
    '$trace_body'(Second, Cut, Depth).
'$trace_body'((If -> Then ; Else), Cut, Depth) :-
    !,
    (   '$trace_call'(If, Depth)
    ->  '$trace_body'(Then, Cut, Depth)
    ;   '$trace_body'(Else, Cut, Depth)
    ).
'$trace_body'((If *-> Then ; Else), Cut, Depth) :-
    !,
    (   '$trace_call'(If, Depth)
    *-> '$trace_body'(Then, Cut, Depth)
    ;   '$trace_body'(Else, Cut, Depth)
    ).
'$trace_body'((Either ; Or), Cut, Depth) :-
    !,
    ( '$trace_body'(Either, Cut, Depth) ; '$trace_body'(Or, Cut, Depth) ).
'$trace_body'((If -> Then), Cut, Depth) :-
    !,
    ( '$trace_call'(If, Depth) -> '$trace_body'(Then, Cut, Depth) ).
'$trace_body'((If *-> Then), Cut, Depth) :-
    !,
    '$trace_call'(If, Depth),
    '$trace_body'(Then, Cut, Depth).
'$trace_body'(\+ Goal, _, Depth) :- !, \+ '$trace_call'(Goal, Depth).
'$trace_body'(Goal, _, Depth) :-
    (   Goal == trace, \+ '$is_users'(trace) -> '$set_trace_mode'(creep)
    ;   memberchk(Goal, [notrace, nodebug]), \+ '$is_users'(Goal) -> call(Goal)
    ;   '$called_goal'(Goal, Called) -> '$trace_call'(Called, Depth)
    ;   '$trace_mode'(creep) -> '$trace_box'(Goal, Depth)
    ;   call(Goal)
    ).

%! '$called_goal'(+Call, -Goal) is semidet: Call is a call/N, which runs Goal.
'$called_goal'(Call, Goal) :-
    Call =.. [call, Closure|Extra],
    callable(Closure),
    Closure \= _:_,
    Closure =.. Own,
    append(Own, Extra, All),
    Goal =.. All.

%! '$trace_box'(+Goal, +Depth) is nondet: runs Goal between its ports.
% A goal that exits with no choice left cannot be redone, so its box is dropped.
'$trace_box'(Goal, Depth) :-
    '$port'('Call', Goal, Depth),
    '$choice'(Outside),
    ( true ; '$port'('Fail', Goal, Depth), fail ),
    '$choice'(Inside),
    catch('$trace_inside'(Goal, Depth), Ball, ( '$port'('Exception', Goal, Depth), throw(Ball) )),
    '$choice'(AtExit),
    (   AtExit == Inside
    ->  '$cut'(Outside)
    ;   ( true ; '$port'('Redo', Goal, Depth), fail )
    ),
    '$port'('Exit', Goal, Depth).

%! '$trace_inside'(+Goal, +Depth) is nondet: runs the clauses of Goal, one level deeper.
'$trace_inside'(Goal, Depth) :-
    Deeper is Depth + 1,
    (   \+ '$trace_mode'(creep)
    ->  call(Goal)
    ;   '$is_users'(Goal)
    ->  '$choice'(Cut), '$clause'(Goal, Body, false), '$trace_body'(Body, Cut, Deeper)
    ;   '$with_traced_arguments'(Goal, Deeper, Traced)
    ->  call(Traced)
    ;   call(Goal)
    ).

%! '$is_users'(+Goal) is semidet: Goal's predicate is defined by the user's clauses.
'$is_users'(Goal) :- '$predicate_kind'(Goal, Kind), Kind \== built_in.

%! '$with_traced_arguments'(+Goal, +Depth, -Traced) is semidet: a built-in that calls goals.
'$with_traced_arguments'(once(Goal), Depth, once('$trace_call'(Goal, Depth))).
'$with_traced_arguments'(not(Goal), Depth, not('$trace_call'(Goal, Depth))).
'$with_traced_arguments'(ignore(Goal), Depth, ignore('$trace_call'(Goal, Depth))).
'$with_traced_arguments'(findall(Template, Goal, All), Depth,
                         findall(Template, '$trace_call'(Goal, Depth), All)).
'$with_traced_arguments'(forall(Each, Test), Depth,
                         forall('$trace_call'(Each, Depth), '$trace_call'(Test, Depth))).
'$with_traced_arguments'(catch(Goal, Ball, Recovery), Depth,
                         catch('$trace_call'(Goal, Depth), Ball, '$trace_call'(Recovery, Depth))).

%! '$port'(+Port, +Goal, +Depth) is det: shows a port if the mode says so, and asks what next.
'$port'(Port, Goal, Depth) :-
    '$trace_mode'(Mode),
    (   ( Mode == creep ; Mode = skip(Skipped), Depth =< Skipped )
    ->  '$write_port'(Port, Goal, Depth),
        '$choose_trace_action'(Port, Goal, Depth, Action),
        '$do_trace_action'(Action, Port, Depth)
    ;   true
    ).

%! '$write_port'(+Port, +Goal, +Depth) is det: writes the line of a port, without its end.
'$write_port'(Port, Goal, Depth) :-
    ( '$has_terminal' -> '$fresh_line' ; true ),
    flush_output(user_output),
    format(user_error, '   ~w: (~d) ', [Port, Depth]),
    write_term(user_error, Goal,
               [quoted(true), numbervars(true), spacing(next_argument), max_depth(10)]).

%! '$choose_trace_action'(+Port, +Goal, +Depth, -Action) is det: with no terminal, always creep.
'$choose_trace_action'(Port, Goal, Depth, Action) :-
    '$has_terminal',
    !,
    write(user_error, ' ? '),
    flush_output(user_error),
    '$ask'('$trace_key', Reply),
    (   Reply == help
    ->  write(user_error, 'c, space or Enter: creep; s: skip; l: leap; a: abort; n: nodebug\n'),
        '$write_port'(Port, Goal, Depth),
        '$choose_trace_action'(Port, Goal, Depth, Action)
    ;   format(user_error, '~w~n', [Reply]),
        Action = Reply
    ).
'$choose_trace_action'(_, _, _, creep) :- nl(user_error).

%! '$trace_key'(+Code, -Action) is multi: what a key means at a port; the first answer counts.
'$trace_key'(Code, creep) :- memberchk(Code, [0'c, 0'\n, 0'\r, 32]).
'$trace_key'(0's, skip).
'$trace_key'(0'l, leap).
'$trace_key'(0'n, nodebug).
'$trace_key'(0'a, abort).
'$trace_key'(-1, abort).
'$trace_key'(_, help).

%! '$do_trace_action'(+Action, +Port, +Depth) is det: only a goal being entered can be skipped.
'$do_trace_action'(creep, _, _) :- '$set_trace_mode'(creep).
'$do_trace_action'(skip, Port, Depth) :-
    (   memberchk(Port, ['Call', 'Redo'])
    ->  '$set_trace_mode'(skip(Depth))
    ;   '$set_trace_mode'(creep)
    ).
'$do_trace_action'(leap, _, _) :- '$set_trace_mode'(leap).
'$do_trace_action'(nodebug, _, _) :- '$set_trace_mode'(off).
'$do_trace_action'(abort, _, _) :- '$abort'.
