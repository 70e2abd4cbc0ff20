% Finds out why a program is ill-typed, by running the same rules one premise at a time.
%
% A premise that fails is reported and then assumed, so one run finds every independent error. The
% type of an expression with an error inside stays unknown; as an unknown type fits anywhere, one
% error causes no other.
%
% The rules are given as facts rule(Head, Name, Body). A Site is site(Rule, Node, Owner): the rule
% being applied, the source node that it types, and the innermost block-bodied declaration around
% it, as owner(Rule, Node, ResultType). The report_ predicates are in blame.cpp.

%! blame(+Program) is det: reports every error in the program.
blame(Program) :-
    catch(derive(prog(Program), site('PROG', none, none)), too_many_errors, true).

%! judgement(+Goal, -Subject, -Expected, -Open, -Found) is semidet: Open is Goal with its type unknown.
judgement(expr(G, E, T), E, T, expr(G, E, Found), Found).
judgement(lval(G, E, T), E, T, lval(G, E, Found), Found).
judgement(argument(G, E, T), E, T, argument(G, E, Found), Found).
judgement(stat(G, S, T), S, T, stat(G, S, Found), Found).
judgement(ret(G, R, T), R, T, ret(G, R, Found), Found).
judgement(cmds(G, [C|Cs], T), C, T, cmds(G, [C|Cs], Found), Found).

%! derive(+Goal, +Outer) is det: applies the first rule that fits Goal, inside the site Outer.
derive(Goal, Outer) :-
    rule(Goal, Name, Body),
    past_guard(Body, Premises), !,
    site_of(Goal, Name, Outer, Site),
    premises(Premises, Site).
derive(Goal, Site) :-
    report_failure(Site, Goal).

%! past_guard(+Body, -Premises) is semidet: the test before a cut chooses the rule.
past_guard((!, Premises), Premises) :- !.
past_guard((Guard, !, Premises), Premises) :- !,
    call(Guard).
past_guard(Premises, Premises).

%! site_of(+Goal, +Name, +Outer, -Site) is det: a clause with no name or no node keeps the outer one.
site_of(Goal, Name, site(OuterRule, OuterNode, Owner), site(Rule, Node, Owner)) :-
    ( Name == '' -> Rule = OuterRule ; Rule = Name ),
    ( subject(Goal, Subject), term_origin(Subject, Origin) -> Node = Origin ; Node = OuterNode ).

%! subject(+Goal, -Subject) is semidet: the part of the program that Goal is about.
subject(prog(Program), Program) :- !.
subject(dec(_, Dec, _), Dec) :- !.
subject(Goal, Subject) :-
    judgement(Goal, Subject, _, _, _).

%! premises(+Conjunction, +Site) is det.
premises((First, Rest), Site) :- !,
    premise(First, Site),
    ( enough_errors -> throw(too_many_errors) ; true ),
    premises(Rest, Site).
premises(Last, Site) :-
    premise(Last, Site).

%! premise(+Goal, +Site) is det: proves Goal, or reports why it cannot be proved.
premise(dec(G, Dec, G1), Site) :- !,
    derive(dec(G, Dec, G1), Site).
premise(arguments(G, Args, Ts), Site) :- !,
    ( same_length(Args, Ts) -> Wanted = Ts ; true ),
    each_argument(Args, Wanted, G, Site).
premise(block(G, Block, T), Site) :- !,
    block_premise(G, Block, T, Site).
premise(ret(G, Ret, T), Site) :- !,
    derive(ret(G, Ret, Found), Site),
    returned(Found, T, Site),
    note_type(Ret, T).
premise(stat(G, Stat, T), Site) :- !,
    derive(stat(G, Stat, T), Site),
    note_type(Stat, T).
premise(cmds(G, Commands, T), Site) :- !,
    derive(cmds(G, Commands, T), Site).
premise(Goal, Site) :-
    judgement(Goal, Subject, Expected, Open, Found), !,
    error_count(Before),
    derive(Open, Site),
    error_count(After),
    (   After > Before -> true
    ;   fits(Found, Expected, Goal) -> true
    ;   report_mismatch(Site, Subject, Expected, Found)
    ).
% A statement has an unknown type only if it holds an error, and then so has the one around it.
premise(Goal, _) :-
    rule(Goal, '', (is_open(Types), _)),
    is_open(Types), !.
premise(Goal, _) :-
    call(Goal), !.
premise(Goal, Site) :-
    report_failure(Site, Goal).

%! each_argument(+Args, ?Ts, +G, +Site) is det: Ts is unknown if the number of arguments is wrong.
each_argument([], _, _, _).
each_argument([Arg|Args], [T|Ts], G, Site) :-
    premises((argument(G, Arg, T), true), Site),
    each_argument(Args, Ts, G, Site).

%! fits(?Found, ?Expected, +Goal) is semidet: a rule may refuse an open type once it is known.
fits(Found, Expected, Goal) :-
    (   var(Found), nonvar(Expected)
    ->  once(Goal)
    ;   Found = Expected
    ).

%! names_in(+G, -Names) is det: the names of a context, for blame.cpp to suggest one.
names_in(G, Names) :-
    assoc_to_keys(G, Names).

%! block_premise(+G, +Block, ?T, +Site) is det: T is known exactly when the block is a body.
block_premise(G, Block, T, Site) :-
    var(T), !,
    derive(block(G, Block, T), Site).
block_premise(G, Block, T, site(Rule, Node, _)) :-
    Site = site(Rule, Node, owner(Rule, Node, T)),
    derive(block(G, Block, Found), Site),
    ( Found = T -> true ; report_failure(Site, body(Found)) ).

%! returned(?Found, -T, +Site) is det: a RETURN that its owner can never accept is the one to blame.
returned(Found, T, Site) :-
    Site = site(_, _, owner(_, _, Result)),
    (   ( Found = Result ; Found == void ) -> T = Found
    ;   T = Result,
        report_failure(Site, returned(Found))
    ).
