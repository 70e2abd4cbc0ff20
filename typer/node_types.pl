% Finds the type of each expression and declaration, for an editor, even in an ill-typed program.
%
% It runs the typing rules, given as facts rule(Head, Name, Body), and passes over any premise that
% fails. past_guard/2 is in blame.pl.

%! node_types(+Program, -Notes) is det: Notes is a list of Part-Type.
node_types(Program, Notes) :-
    attempt(prog(Program), Notes, []).

%! attempt(+Goal, -Notes, ?Rest) is det: proves as much of Goal as can be proved.
attempt((First, Second), Notes, Rest) :- !,
    attempt(First, Notes, Middle),
    attempt(Second, Middle, Rest).
% An undeclared name has no type, whatever its context hopes for.
attempt(expr(G, id(X), _), Rest, Rest) :-
    \+ lookup(G, X, _), !.
% An expression keeps its own type where another one is expected.
attempt(expr(G, E, Expected), [E-Found|Notes], Rest) :- !,
    apply_rule(expr(G, E, Found), Notes, Rest),
    ignore(Found = Expected).
attempt(lval(G, LValue, T), [LValue-T|Notes], Rest) :- !,
    apply_rule(lval(G, LValue, T), Notes, Rest).
attempt(dec(G, Dec, G1), [Dec-T|Notes], Rest) :- !,
    apply_rule(dec(G, Dec, G1), Notes, Rest),
    arg(1, Dec, X),
    lookup(G1, X, T).
attempt(parameters(G, Params, Ts, G1), Notes, Rest) :- !,
    parameters(G, Params, Ts, G1),
    note_parameters(Params, Ts, Notes, Rest).
attempt(arguments(G, Args, Ts), Notes, Rest) :- !,
    ( same_length(Args, Ts) -> Wanted = Ts ; true ),
    apply_rule(arguments(G, Args, Wanted), Notes, Rest).
attempt(stat(G, Stat, Expected), Notes, Rest) :- !,
    apply_rule(stat(G, Stat, Found), Notes, Rest),
    ignore(Found = Expected).
attempt(Goal, Notes, Rest) :-
    holds_expressions(Goal), !,
    apply_rule(Goal, Notes, Rest).
attempt(Goal, Rest, Rest) :-
    ignore(Goal).

%! holds_expressions(+Goal) is semidet: the other judgements under which there are types to note.
holds_expressions(prog(_)).
holds_expressions(block(_, _, _)).
holds_expressions(cmds(_, _, _)).
holds_expressions(ret(_, _, _)).
holds_expressions(argument(_, _, _)).

%! apply_rule(+Goal, -Notes, ?Rest) is det: attempts the premises of the first rule that fits.
apply_rule(Goal, Notes, Rest) :-
    rule(Goal, _, Body),
    past_guard(Body, Premises), !,
    attempt(Premises, Notes, Rest).
apply_rule(_, Rest, Rest).

%! note_parameters(+Params, +Ts, -Notes, ?Rest) is det.
note_parameters([], [], Rest, Rest).
note_parameters([Param|Params], [T|Ts], [Param-T|Notes], Rest) :-
    note_parameters(Params, Ts, Notes, Rest).
