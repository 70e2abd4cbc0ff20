% Turns the evaluation rules into clauses that say where they get stuck.
%
% The rules are given as facts rule(Head, Name, Body). A predicate that takes R, S0 and W0 and ends
% in S and W is a step of evaluation; any other is a side condition, and stays as it is. A step
% gains an argument, the part of the program that it is about. Its rules commit once they are
% chosen, and each way of failing is reported to rule_engine.cpp.

%! run_until_stuck(+Program, -W) is det: W is left unknown if the program gets stuck.
run_until_stuck(Program, W) :-
    catch(at_run_prog(Program, _, W, Program), stuck, true).

%! stuck(+Node, +Rule, +Goal, +W) is erroneous: ends the run.
stuck(Node, Rule, Goal, W) :-
    report_stuck(Node, Rule, Goal, W),
    throw(stuck).

%! prepare_rules is det.
prepare_rules :-
    forall(rule(Head, Name, Body), prepare_rule(Head, Name, Body)),
    forall(step(Goal), prepare_last_resort(Goal)).

%! step(-Goal) is nondet: the most general goal of each step.
step(Goal) :-
    findall(Name/Arity, ( rule(Head, _, _), is_step(Head), functor(Head, Name, Arity) ), All),
    sort(All, Steps),
    member(Name/Arity, Steps),
    functor(Goal, Name, Arity).

%! is_step(+Goal) is semidet.
is_step(Goal) :-
    nonvar(Goal),
    functor(Goal, Name, Arity),
    Arity >= 7,
    functor(General, Name, Arity),
    once(rule(General, _, _)).

%! is_judgement(+Goal) is semidet: its fourth argument is a part of the program.
is_judgement(Goal) :-
    functor(Goal, Name, 7),
    memberchk(Name, [eval, locate, declare, exec, give]).

%! about(+Goal, ?Node, -Located) is det: Located is Goal with Node as a last argument.
about(Goal, Node, Located) :-
    Goal =.. [Name|Arguments],
    append(Arguments, [Node], Extended),
    atom_concat(at_, Name, Renamed),
    Located =.. [Renamed|Extended].

%! prepare_rule(+Head, +Name, +Body) is det.
prepare_rule(Head, Name, Body) :-
    ( is_step(Head) -> arg(3, Head, W) ; Head = run_prog(_, _, _), W = [] ), !,
    ( Body = (Guard, !, Rest) -> true
    ; Body = (Guard, !) -> Rest = true
    ; Body = (!, Rest) -> Guard = true
    ; Guard = true, Rest = Body
    ),
    premises(Rest, Name, Node, W, _, Premises),
    about(Head, Node, Located),
    assertz((Located :- Guard, !, step_taken, Premises)).
prepare_rule(Head, _, Body) :-
    assertz((Head :- Body)).

%! prepare_last_resort(+Goal) is det: adds the clause that is reached when no rule fits.
prepare_last_resort(Goal) :-
    about(Goal, Node, Located),
    arg(3, Goal, W),
    assertz((Located :- stuck(Node, '', Goal, W))).

%! premises(+Body, +Rule, ?Node, ?W0, -W, -Prepared) is det: W0 and W are the output before and after.
premises((First, Rest), Rule, Node, W0, W, (First1, Rest1)) :- !,
    premises(First, Rule, Node, W0, W1, First1),
    premises(Rest, Rule, Node, W1, W, Rest1).
premises((If -> Then ; Else), Rule, Node, W0, W0, (If -> Then1 ; Else1)) :- !,
    premises(Then, Rule, Node, W0, _, Then1),
    premises(Else, Rule, Node, W0, _, Else1).
premises(true, _, _, W, W, true) :- !.
premises(Goal, _, Node, _, W, Located) :-
    is_step(Goal), !,
    functor(Goal, _, Arity),
    arg(Arity, Goal, W),
    arg(4, Goal, Subject),
    ( is_judgement(Goal), var(Subject) -> about(Goal, Subject, Located) ; about(Goal, Node, Located) ).
premises(Goal, Rule, Node, W0, W, ( Goal -> Then ; stuck(Node, Rule, Goal, W0) )) :-
    ( Goal = output(N, _, W) -> Then = echoed(N) ; W = W0, Then = true ).
