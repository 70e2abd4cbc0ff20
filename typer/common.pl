% The typing rules that the two editions of APS share, after P. Manoury's course notes.
% aps2018.pl and aps2022.pl each include this file and add their own.
%
% A judgement of the notes is a predicate, and a rule is a clause under the rule's name:
%
%   G |-expr e : t      expr(G, E, T)
%   G |-dec  d : G'     dec(G, D, G1)
%   G |-stat s : t      stat(G, S, T)      and likewise lval, ret, cmds and block
%
% Types are int, bool, void, vec(T) and arrow(Ts, T). A statement that may or may not return
% has the type T + void.
%
% Every part of a program is typed once. Where the notes give a construct several rules, one
% clause proves the premises that they share, and the rules then combine the types that it found.
% Trying each rule in turn would type a block nested n deep 3^n times.

:- use_module(library(assoc)).
:- use_module(library(lists)).
:- discontiguous expr/3, dec/3, parameter/3.
:- include(open_types).

%! main_stdin is det: the course's protocol. Reads a program's term, and answers ok or ko.
main_stdin :-
    read(user_input, Program),
    (   prog(Program)
    ->  write(ok), nl, halt(0)
    ;   write(ko), nl, halt(1)
    ).

% ---------------------------------------------------------------------------------------------
% Programs, blocks and sequences of commands

%! prog(+Program) is semidet: the program is well typed.

% (PROG) A program returns nothing.
prog(prog(Block)) :-
    initial_context(G),
    block(G, Block, void).

%! block(+G, +Block, ?T) is semidet.

% (BLOCK) What a block declares is seen in that block only.
block(G, Commands, T) :-
    cmds(G, Commands, T).

%! cmds(+G, +Commands, ?T) is semidet.

% (DEC) A declaration extends the context of what follows it.
cmds(G, [Dec|Rest], T) :-
    is_declaration(Dec), !,
    dec(G, Dec, G1),
    cmds(G1, Rest, T).
% (END1) A last RETURN gives its type to the sequence,
cmds(G, [Ret], T) :-
    Ret = return(_), !,
    ret(G, Ret, T).
% (END) and so does a last statement.
cmds(G, [Stat], T) :- !,
    stat(G, Stat, T).
% (STAT0, STAT1) A statement, then more commands.
cmds(G, [Stat|Rest], T) :-
    stat(G, Stat, First),
    cmds(G, Rest, Then),
    sequence(First, Then, T).

%! sequence(?First, ?Then, ?T) is semidet: a statement followed by commands has type T.

sequence(First, Then, T) :-
    is_open([First, Then]), !,
    postpone(sequence, [First, Then], T).
% (STAT0) After a statement that never returns, the rest decides.
sequence(void, T, T) :- !.
% (STAT1) After one that may return a T, the rest always or sometimes returns a T.
sequence(T + void, Then, Then) :-
    (   Then = T
    ->  true
    ;   Then = T + void
    ).

%! is_declaration(+Command) is semidet.
is_declaration(const(_, _, _)).
is_declaration(var(_, _)).
is_declaration(fun(_, _, _, _)).
is_declaration(funrec(_, _, _, _)).
is_declaration(funp(_, _, _, _)).
is_declaration(funrecp(_, _, _, _)).
is_declaration(proc(_, _, _)).
is_declaration(procrec(_, _, _)).

% ---------------------------------------------------------------------------------------------
% Declarations

%! dec(+G, +Declaration, -G1) is semidet.

% (CONST) The value has the declared type.
dec(G, const(X, T, E), G1) :-
    expr(G, E, T),
    extend(G, X, T, G1).
% (FUN) The body sees the parameters, but not the function.
dec(G, fun(X, T, Params, Body), G1) :-
    parameters(G, Params, Ts, Inner),
    expr(Inner, Body, T),
    extend(G, X, arrow(Ts, T), G1).
% (FUNREC) The body sees the function too, which hides a parameter of the same name.
dec(G, funrec(X, T, Params, Body), G1) :-
    parameters(G, Params, Ts, WithParams),
    extend(WithParams, X, arrow(Ts, T), Inner),
    expr(Inner, Body, T),
    extend(G, X, arrow(Ts, T), G1).
% (FUNP) The block has exactly the declared type, so it returns on every path.
dec(G, funp(X, T, Params, Body), G1) :-
    parameters(G, Params, Ts, Inner),
    block(Inner, Body, T),
    extend(G, X, arrow(Ts, T), G1).
% (FUNRECP) As FUNP, and the block sees the function.
dec(G, funrecp(X, T, Params, Body), G1) :-
    parameters(G, Params, Ts, WithParams),
    extend(WithParams, X, arrow(Ts, T), Inner),
    block(Inner, Body, T),
    extend(G, X, arrow(Ts, T), G1).
% (PROC) A procedure is a function whose result is void.
dec(G, proc(X, Params, Body), G1) :-
    parameters(G, Params, Ts, Inner),
    block(Inner, Body, void),
    extend(G, X, arrow(Ts, void), G1).
% (PROCREC) As PROC, and the block sees the procedure.
dec(G, procrec(X, Params, Body), G1) :-
    parameters(G, Params, Ts, WithParams),
    extend(WithParams, X, arrow(Ts, void), Inner),
    block(Inner, Body, void),
    extend(G, X, arrow(Ts, void), G1).

%! parameters(+G, +Params, ?Ts, -G1) is det: G1 binds each in turn, so a later one wins.
parameters(G, Params, Ts, G1) :-
    bind_each(Params, G, Ts, G1).

%! bind_each(+Params, +G, ?Ts, -G1) is det.
bind_each([], G, [], G).
bind_each([Param|Params], G, [T|Ts], G2) :-
    parameter(Param, X, T),
    extend(G, X, T, G1),
    bind_each(Params, G1, Ts, G2).

%! parameter(+Param, -X, ?T) is semidet: the parameter binds X to T.
parameter(arg(X, T), X, T).

% ---------------------------------------------------------------------------------------------
% Statements

%! stat(+G, +Statement, ?T) is semidet.

% (ECHO) Only integers are printed.
stat(G, echo(E), void) :-
    expr(G, E, int).
% (SET) The value has the type of the left value.
stat(G, set(LValue, E), void) :-
    lval(G, LValue, T),
    expr(G, E, T).
% (IF0, IF1, IF2) The test is a boolean.
stat(G, ifte(Test, Then, Else), T) :-
    expr(G, Test, bool),
    block(G, Then, T1),
    block(G, Else, T2),
    branches(T1, T2, T).
% (WHILE) The body may not run at all, so a loop is never sure to return.
stat(G, while(Test, Body), T) :-
    expr(G, Test, bool),
    block(G, Body, T1),
    or_void(T1, T).
% (CALL) Any name whose result is void can be called.
stat(G, call(X, Args), void) :-
    expr(G, id(X), arrow(Ts, void)),
    same_length(Args, Ts),
    arguments(G, Args, Ts).

%! branches(?Then, ?Else, ?T) is semidet: an IF with blocks of these types has type T.

branches(Then, Else, T) :-
    is_open([Then, Else]), !,
    postpone(branches, [Then, Else], T).
% (IF0) Both blocks have the same type.
branches(T, T, T) :- !.
% (IF1) Only the second block returns.
branches(void, Else, T) :-
    Else \== void, !,
    or_void(Else, T).
% (IF2) Only the first block returns.
branches(Then, void, T) :-
    Then \== void,
    or_void(Then, T).

%! or_void(?T, ?Sum) is semidet: Sum is T + void, in which void counts once.
or_void(T, Sum) :- is_open([T]), !, postpone(or_void, [T], Sum).
or_void(void, Sum) :- !, Sum = void.
or_void(T + void, Sum) :- !, Sum = T + void.
or_void(T, T + void).

%! ret(+G, +Return, ?T) is semidet.

% (RET) RETURN has the type of its value.
ret(G, return(E), T) :-
    expr(G, E, T).

% ---------------------------------------------------------------------------------------------
% Expressions

%! expr(+G, +Expression, ?T) is semidet.

% (NUM) A number is an integer.
expr(_, num(_), int).
% (IF) Both branches have the type of the whole.
expr(G, if(Test, Then, Else), T) :-
    expr(G, Test, bool),
    expr(G, Then, T),
    expr(G, Else, T).
% (AND) A conjunction of two booleans.
expr(G, and(Left, Right), bool) :-
    expr(G, Left, bool),
    expr(G, Right, bool).
% (OR) A disjunction of two booleans.
expr(G, or(Left, Right), bool) :-
    expr(G, Left, bool),
    expr(G, Right, bool).
% (ABS) The body sees the parameters.
expr(G, abs(Params, Body), arrow(Ts, T)) :-
    parameters(G, Params, Ts, Inner),
    expr(Inner, Body, T).
% (APP) One argument for each parameter, of that parameter's type.
expr(G, app(Callee, Args), T) :-
    expr(G, Callee, arrow(Ts, T)),
    same_length(Args, Ts),
    arguments(G, Args, Ts).
% (ALLOC) The type of the cells is whatever the context needs.
expr(G, alloc(Length), vec(_)) :-
    expr(G, Length, int).
% (LEN) Any vector has a length.
expr(G, len(Vector), int) :-
    expr(G, Vector, vec(_)).
% (NTH) A cell of a vector of T holds a T.
expr(G, nth(Vector, Index), T) :-
    expr(G, Vector, vec(T)),
    expr(G, Index, int).

%! arguments(+G, +Args, +Ts) is semidet: each argument fits its type.
arguments(_, [], []).
arguments(G, [Arg|Args], [T|Ts]) :-
    argument(G, Arg, T),
    arguments(G, Args, Ts).

% ---------------------------------------------------------------------------------------------
% Contexts. They are balanced trees, so that a look-up takes logarithmic time.

%! lookup(+G, +X, ?T) is semidet: G(X) = T.

% (LOOKUP) A tree has one entry for each name, so a hidden binding is never found.
lookup(G, X, T) :-
    get_assoc(X, G, T).

%! extend(+G, +X, +T, -G1) is det: G1 = G[X : T].

% (EXTEND) The new binding replaces any other of that name.
extend(G, X, T, G1) :-
    put_assoc(X, G, T, G1).

%! initial_context(-G) is det: the constants and the primitives.
initial_context(G) :-
    empty_assoc(Empty),
    parameters(Empty,
               [ arg(true, bool),
                 arg(false, bool),
                 arg(not, arrow([bool], bool)),
                 arg(and, arrow([bool, bool], bool)),
                 arg(or, arrow([bool, bool], bool)),
                 arg(eq, arrow([int, int], bool)),
                 arg(lt, arrow([int, int], bool)),
                 arg(add, arrow([int, int], int)),
                 arg(sub, arrow([int, int], int)),
                 arg(mul, arrow([int, int], int)),
                 arg(div, arrow([int, int], int))
               ], _, G).
