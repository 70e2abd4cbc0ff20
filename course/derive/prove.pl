% Proves a goal by the facts rule(Head, Name, Body), and keeps a trace of the proof: a list of
%
%   enter(Goal) ... leave    a judgement, and between the two all that proves it
%   rule(Name)               the clause applied, to that judgement or to a helper of it
%   held(Goal)               a side condition
%   no_rule(Goal), refuted(Goal), limit    why the trace stops here
%
% T0 and T are the trace from here on, and what follows. T is `stopped` once the trace has ended.
% trace.cpp defines is_judgement/1, within_limit/0 and restart_count/0.

:- dynamic traced/2, listed/1, prepared/5.

%! evaluation_trace(+Program, -Trace) is det: evaluation never goes back.
evaluation_trace(Program, Trace) :-
    committed_trace(run_prog(Program, _, _), Trace, _).

%! typing_trace(+Program, -Trace) is det: any proof, or else the first attempt at one.
typing_trace(Program, Trace) :-
    committed_trace(prog(Program), Attempt, End),
    (   End == stopped, \+ last(Attempt, limit), prog(Program)
    ->  restart_count,
        once(premise(judgement(prog(Program)), search, Found, Rest)),
        close_trace(Rest)
    ;   Found = Attempt
    ),
    trace_postponed(Found, Trace).

%! trace_postponed(+Found, -Trace) is det: a rule that waited for open types is known by now.
trace_postponed([], []).
trace_postponed([Item|Items], T0) :-
    (   Item = postponed(Goal)
    ->  ( waits(Goal) -> T0 = T ; apply_rule(commit, Goal, T0, T) )
    ;   T0 = [Item|T]
    ),
    trace_postponed(Items, T).

%! waits(+Goal) is semidet: its rule cannot be chosen yet. See typer/open_types.pl.
waits(Goal) :-
    prepared(Goal, '', [is_open(Types)], _, _),
    is_open(Types).

%! committed_trace(+Goal, -Trace, -End) is det: End is [] if Goal is proved.
committed_trace(Goal, Trace, End) :-
    premise(judgement(Goal), commit, Trace, End),
    close_trace(End).

%! close_trace(?End) is det.
close_trace(End) :-
    ( End == stopped -> true ; End = [] ).

% ---------------------------------------------------------------------------------------------
% Proving. Mode is `search`, which backtracks as Prolog does, or `commit`, which keeps the first
% rule that fits and stops at the first premise that fails.

%! premises(+Premises, +Mode, ?T0, -T) is nondet.
premises([], _, T, T).
premises([Premise|Premises], Mode, T0, T) :-
    premise(Premise, Mode, T0, T1),
    ( T1 == stopped -> T = stopped ; premises(Premises, Mode, T1, T) ).

%! premise(+Premise, +Mode, ?T0, -T) is nondet.
premise(judgement(Goal), Mode, T0, T) :-
    (   within_limit
    ->  T0 = [enter(Goal)|T1],
        apply_rule(Mode, Goal, T1, T2),
        ( T2 == stopped -> T = stopped ; T2 = [leave|T] )
    ;   T0 = [enter(Goal), limit], T = stopped
    ).
premise(helper(Goal), Mode, T0, T) :-
    (   \+ waits(Goal) -> apply_rule(Mode, Goal, T0, T)
    ;   call(Goal) -> T0 = [postponed(Goal)|T]
    ;   Mode == commit, T0 = [no_rule(Goal)], T = stopped
    ).
premise(condition(Goal), Mode, T0, T) :-
    (   Mode == search -> call(Goal), T0 = [held(Goal)|T]
    ;   call(Goal) -> T0 = [held(Goal)|T]
    ;   T0 = [refuted(Goal)], T = stopped
    ).
premise(if(Test, Then, Else), Mode, T0, T) :-
    ( call(Test) -> premises(Then, Mode, T0, T) ; premises(Else, Mode, T0, T) ).

%! apply_rule(+Mode, +Goal, ?T0, -T) is nondet.
apply_rule(commit, Goal, T0, T) :-
    (   prepared(Goal, Name, Guard, _, Premises),
        T0 = [rule(Name)|T1],
        guard(Guard, T1, T2)
    ->  premises(Premises, commit, T2, T)
    ;   T0 = [no_rule(Goal)], T = stopped
    ).
apply_rule(search, Goal, [rule(Name)|T0], T) :-
    prepared(Goal, Name, Guard, Cuts, Premises),
    guard(Guard, T0, T1),
    ( Cuts == true -> ! ; true ),
    premises(Premises, search, T1, T).

%! guard(+Tests, ?T0, -T) is nondet: the tests before a cut, which choose the rule.
guard([], T, T).
guard([Test|Tests], [held(Test)|T0], T) :-
    call(Test),
    guard(Tests, T0, T).

% ---------------------------------------------------------------------------------------------
% Preparing the rules

%! prepare_proofs is det: every rule can then be called, and those that matter can be traced.
prepare_proofs :-
    forall(rule(Head, _, Body), assertz((Head :- Body))),
    forall(listed_name(Name), assertz(listed(Name))),
    forall(( rule(Head, Name, _), always_traced(Head, Name) ), mark_traced(Head)),
    trace_callers,
    forall(( rule(Head, Name, Body), is_traced(Head) ), prepare_clause(Head, Name, Body)).

%! listed_name(-Name) is nondet: Name is in a list such as 'IF0, IF1, IF2'.
listed_name(Name) :-
    rule(_, List, _),
    atomic_list_concat([First, Second|Others], ', ', List),
    member(Name, [First, Second|Others]).

%! always_traced(+Head, +Name) is semidet: a judgement, a step of evaluation, or a listed rule.
always_traced(Head, Name) :-
    ( is_judgement(Head) ; functor(Head, _, Arity), Arity >= 7 ; listed(Name) ), !.

%! trace_callers is det: so is a helper that leads to one of those.
trace_callers :-
    rule(Head, _, Body),
    \+ is_traced(Head),
    calls(Body, Goal),
    is_traced(Goal), !,
    mark_traced(Head),
    trace_callers.
trace_callers.

%! calls(+Body, -Goal) is nondet.
calls(Body, Goal) :-
    nonvar(Body),
    (   ( Body = (Left, Right) ; Body = (Left ; Right) ; Body = (Left -> Right) )
    ->  ( calls(Left, Goal) ; calls(Right, Goal) )
    ;   Goal = Body
    ).

%! is_traced(?Goal) is semidet.
is_traced(Goal) :-
    nonvar(Goal),
    functor(Goal, Name, Arity),
    traced(Name, Arity).

%! mark_traced(+Goal) is det.
mark_traced(Goal) :-
    functor(Goal, Name, Arity),
    ( traced(Name, Arity) -> true ; assertz(traced(Name, Arity)) ).

%! prepare_clause(+Head, +Name, +Body) is det.
prepare_clause(Head, Name, Body) :-
    conjuncts(Body, Goals, []),
    (   append(Guard, [Cut|Rest], Goals), Cut == !
    ->  Cuts = true
    ;   Guard = [], Rest = Goals, Cuts = false
    ),
    maplist(classified, Rest, Premises),
    assertz(prepared(Head, Name, Guard, Cuts, Premises)).

%! conjuncts(?Body, -Goals, ?Tail) is det.
conjuncts(Body, Goals, Tail) :-
    (   Body == true -> Goals = Tail
    ;   nonvar(Body), Body = (First, Rest)
    ->  conjuncts(First, Goals, Middle), conjuncts(Rest, Middle, Tail)
    ;   Goals = [Body|Tail]
    ).

%! classified(?Goal, -Premise) is det.
classified(Goal, Premise) :-
    (   is_judgement(Goal) -> Premise = judgement(Goal)
    ;   is_traced(Goal) -> Premise = helper(Goal)
    ;   subsumes_term((_ -> _ ; _), Goal), calls(Goal, Called), is_traced(Called)
    ->  Goal = (Test -> Then ; Else),
        branch_premises(Then, ThenPremises),
        branch_premises(Else, ElsePremises),
        Premise = if(Test, ThenPremises, ElsePremises)
    ;   Premise = condition(Goal)
    ).

%! branch_premises(+Body, -Premises) is det.
branch_premises(Body, Premises) :-
    conjuncts(Body, Goals, []),
    maplist(classified, Goals, Premises).

%! traced_names(-Names) is det: the name of each clause that a trace may hold.
traced_names(Names) :-
    findall(Name, prepared(_, Name, _, _, _), Names).
