% Cleaning up after a goal, counters and clocks.

%! setup_call_cleanup(:Setup, :Goal, :Cleanup) is nondet: Cleanup runs once Goal is finished.
% That is when it fails, raises an exception, gives its last answer or has its choices cut.
setup_call_cleanup(Setup, Goal, Cleanup) :-
    once(Setup),
    must_be(callable, Cleanup),
    '$choice'(Outside),
    '$push_cleanup'(Cleanup),
    '$choice'(Before),
    call(Goal),
    '$choice'(After),
    ( Before == After -> '$cut'(Outside) ; true ).

%! call_cleanup(:Goal, :Cleanup) is nondet: the same, with nothing to set up.
call_cleanup(Goal, Cleanup) :- setup_call_cleanup(true, Goal, Cleanup).

%! catch_with_backtrace(:Goal, ?Catcher, :Recovery) is nondet: catch/3; there are no backtraces.
catch_with_backtrace(Goal, Catcher, Recovery) :- catch(Goal, Catcher, Recovery).

%! garbage_collect is det: does nothing, since the heap is collected whenever it needs to be.
garbage_collect.

%! apply(:Goal, +Arguments) is nondet: calls Goal with more Arguments.
apply(Goal, Arguments) :- Call =.. [call, Goal|Arguments], call(Call).

%! nb_current(+Name, ?Value) is semidet: the global variable exists, and has that Value.
nb_current(Name, Value) :- catch(nb_getval(Name, Value), error(existence_error(_, _), _), fail).

%! flag(+Name, -Old, +New) is semidet: a global counter, at first 0, takes the value of New.
flag(Name, Old, New) :-
    atom_concat('$flag_', Name, Key),
    ( nb_current(Key, Current) -> Old = Current ; Old = 0 ),
    ( atom(New) -> Value = New ; Value is New ),
    nb_setval(Key, Value).

%! gensym(+Base, -Atom) is det: Base1, then Base2, and so on.
gensym(Base, Atom) :-
    atom_concat('$gensym_', Base, Name),
    flag(Name, Old, Old + 1),
    Number is Old + 1,
    atomic_list_concat([Base, Number], Atom).

%! reset_gensym(+Base) is det: numbers Base from 1 again.
reset_gensym(Base) :- atom_concat('$gensym_', Base, Name), flag(Name, _, 0).

%! statistics(+Key, -Value) is det: cputime in seconds; runtime or walltime as [Total, SinceLast].
statistics(Key, Value) :-
    must_be(oneof([cputime, process_cputime, runtime, walltime]), Key),
    (   Key == runtime -> '$cpu_seconds'(Seconds), '$lap'('$runtime', Seconds, Value)
    ;   Key == walltime -> '$wall_seconds'(Seconds), '$lap'('$walltime', Seconds, Value)
    ;   '$cpu_seconds'(Value)
    ).

%! '$wall_seconds'(-Seconds) is det: the time since this was first asked.
'$wall_seconds'(Seconds) :-
    get_time(Now),
    ( nb_current('$wall_start', Start) -> true ; Start = Now, nb_setval('$wall_start', Start) ),
    Seconds is Now - Start.

%! '$lap'(+Clock, +Seconds, -Times) is det: [Total, SinceLast], in milliseconds.
'$lap'(Clock, Seconds, [Total, Since]) :-
    Total is truncate(Seconds * 1000), flag(Clock, Last, Total), Since is Total - Last.

%! time(:Goal) is nondet: writes on the error stream the processor time used up to each answer.
time(Goal) :-
    '$cpu_seconds'(Start),
    ( call(Goal) *-> '$report_time'(Start) ; '$report_time'(Start), fail ).

%! '$report_time'(+Start) is det: writes the processor time used since Start.
'$report_time'(Start) :-
    '$cpu_seconds'(Now), Used is Now - Start, format(user_error, "% ~3f CPU seconds~n", [Used]).
