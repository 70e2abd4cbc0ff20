% The evaluation rules that the two editions of APS share, after P. Manoury's course notes.
% aps2018.pl and aps2022.pl each include this file and add their own.
%
% Every judgement takes the environment R, the memory S0 and the output W0, then what it is about,
% and gives a result, the memory S and the output W:
%
%   ρ, σ, ω ⊢expr e ⇝ (v, σ', ω')      eval(R, S0, W0, E, V, S, W)
%
% and likewise locate (⊢lval), declare (⊢dec), exec (⊢stat), give (⊢ret), run_cmds and run_block.
%
% A value is an integer, vector(Address, Length), closure(Params, Body, R), recursive(X, Closure),
% primitive(Name), or none for ε. An environment may also bind a name to address(A).
% The output is a list, latest first.
%
% The first rule whose head fits is applied; where a test stands before a cut, it must hold too.
% There is no going back: if a premise then fails, the program is stuck, and that is what a run-time
% error is. So where the notes give a construct several rules, one clause proves the premises that
% they share, and the rules go on from there.

:- use_module(library(assoc)).
:- discontiguous eval/7, exec/7.

% ---------------------------------------------------------------------------------------------
% Programs, blocks and sequences of commands

%! run_prog(+Program, -S, -W) is semidet.

% (PROG) A program starts with no name, no cell and no output.
run_prog(prog(Block), S, W) :-
    empty_assoc(R),
    empty_memory(S0),
    run_block(R, S0, [], Block, _, S, W).

%! run_block(+R, +S0, +W0, +Block, -V, -S, -W) is semidet.

% (BLOCK) What a block declares ends with it. The notes' σ/ρ only reclaims memory, and is left out.
run_block(R, S0, W0, Commands, V, S, W) :-
    run_cmds(R, S0, W0, Commands, V, S, W).

%! run_cmds(+R, +S0, +W0, +Commands, -V, -S, -W) is semidet.

% (END0) A sequence that runs out gives ε.
run_cmds(_, S, W, [], none, S, W).
% (END1) RETURN gives its value to the sequence.
run_cmds(R, S0, W0, [Ret|_], V, S, W) :-
    Ret = return(_), !,
    give(R, S0, W0, Ret, V, S, W).
% (DECS) A declaration extends the environment of what follows it.
run_cmds(R, S0, W0, [Dec|Rest], V, S, W) :-
    declaration(Dec), !,
    declare(R, S0, W0, Dec, R1, S1, W1),
    run_cmds(R1, S1, W1, Rest, V, S, W).
% (STAT0, STAT1) A statement runs first.
run_cmds(R, S0, W0, [Stat|Rest], V, S, W) :-
    exec(R, S0, W0, Stat, First, S1, W1),
    after_stat(R, S1, W1, First, Rest, V, S, W).

%! after_stat(+R, +S0, +W0, +First, +Rest, -V, -S, -W) is semidet: the statement gave First.

% (STAT0) If it gave ε, the rest runs.
after_stat(R, S0, W0, none, Rest, V, S, W) :- !,
    run_cmds(R, S0, W0, Rest, V, S, W).
% (STAT1) If it returned, the rest is skipped.
after_stat(_, S, W, V, _, V, S, W).

%! give(+R, +S0, +W0, +Return, -V, -S, -W) is semidet.

% (RET) The value of a void expression is ε, so its RETURN ends only its own block.
give(R, S0, W0, return(E), V, S, W) :-
    eval(R, S0, W0, E, V, S, W).

%! declaration(+Command) is semidet.
declaration(Command) :-
    functor(Command, Name, _),
    memberchk(Name, [const, var, fun, funrec, funp, funrecp, proc, procrec]).

% ---------------------------------------------------------------------------------------------
% Declarations

%! declare(+R, +S0, +W0, +Declaration, -R1, -S, -W) is semidet.

% (CONST) The name is bound to the value.
declare(R, S0, W0, const(X, _, E), R1, S, W) :-
    eval(R, S0, W0, E, V, S, W),
    bind(R, X, V, R1).
% (VAR) The name is bound to a new cell.
declare(R, S0, W, var(X, _), R1, S, W) :-
    allocate(S0, 1, A, S),
    bind(R, X, address(A), R1).
% (FUN) A closure keeps the environment of its declaration.
declare(R, S, W, fun(X, _, Params, Body), R1, S, W) :-
    bind(R, X, closure(Params, Body, R), R1).
% (FUNREC) A recursive closure also keeps its name.
declare(R, S, W, funrec(X, _, Params, Body), R1, S, W) :-
    bind(R, X, recursive(X, closure(Params, Body, R)), R1).
% (FUNP) As FUN, with a block for a body.
declare(R, S, W, funp(X, _, Params, Body), R1, S, W) :-
    bind(R, X, closure(Params, Body, R), R1).
% (FUNPREC) As FUNREC, with a block for a body.
declare(R, S, W, funrecp(X, _, Params, Body), R1, S, W) :-
    bind(R, X, recursive(X, closure(Params, Body, R)), R1).
% (PROC) A procedure is a closure too.
declare(R, S, W, proc(X, Params, Body), R1, S, W) :-
    bind(R, X, closure(Params, Body, R), R1).
% (PROCREC) And so is a recursive one.
declare(R, S, W, procrec(X, Params, Body), R1, S, W) :-
    bind(R, X, recursive(X, closure(Params, Body, R)), R1).

% ---------------------------------------------------------------------------------------------
% Statements

%! exec(+R, +S0, +W0, +Statement, -V, -S, -W) is semidet.

% (ECHO) The number goes after whatever its evaluation has echoed.
exec(R, S0, W0, echo(E), none, S, W) :-
    eval(R, S0, W0, E, N, S, W1),
    output(N, W1, W).
% (IF1, IF0) The test comes first.
exec(R, S0, W0, ifte(Test, Then, Else), V, S, W) :-
    eval(R, S0, W0, Test, B, S1, W1),
    choose(B, Then, Else, Block),
    run_block(R, S1, W1, Block, V, S, W).
% (LOOP0, LOOP1, LOOP2) The test comes first.
exec(R, S0, W0, Loop, V, S, W) :-
    Loop = while(Test, _), !,
    eval(R, S0, W0, Test, B, S1, W1),
    turn(R, S1, W1, B, Loop, V, S, W).
% (CALL, CALLR) As an application.
exec(R, S0, W0, call(X, Args), V, S, W) :-
    eval(R, S0, W0, id(X), Callee, S1, W1),
    invoke(R, S1, W1, Callee, Args, V, S, W).

%! choose(+B, +Then, +Else, -Chosen) is semidet.

% (IF1) True chooses the first branch,
choose(1, Then, _, Then).
% (IF0) and false the second.
choose(0, _, Else, Else).

%! turn(+R, +S0, +W0, +B, +Loop, -V, -S, -W) is semidet: the loop's test gave B.

% (LOOP0) A false test ends the loop.
turn(_, S, W, 0, _, none, S, W).
% (LOOP1, LOOP2) A true one runs the body.
turn(R, S0, W0, 1, Loop, V, S, W) :-
    Loop = while(_, Body), !,
    run_block(R, S0, W0, Body, First, S1, W1),
    after_body(R, S1, W1, First, Loop, V, S, W).

%! after_body(+R, +S0, +W0, +First, +Loop, -V, -S, -W) is semidet: the loop's body gave First.

% (LOOP1) If it gave ε, the loop starts again.
after_body(R, S0, W0, none, Loop, V, S, W) :- !,
    exec(R, S0, W0, Loop, V, S, W).
% (LOOP2) If it returned, the loop ends with its value.
after_body(_, S, W, V, _, V, S, W).

%! locate(+R, +S0, +W0, +LeftValue, -A, -S, -W) is semidet.

% (LID) Only a variable has an address.
locate(R, S, W, id(X), A, S, W) :-
    bound(R, X, Bound),
    address_in(Bound, A).
% (LNTH) A cell of a vector.
locate(R, S0, W0, nth(Vector, Index), A, S, W) :-
    operands(R, S0, W0, [Vector, Index], [B, I], S, W),
    cell(B, I, A).

% ---------------------------------------------------------------------------------------------
% Expressions

%! eval(+R, +S0, +W0, +Expression, -V, -S, -W) is semidet.

% (NUM) A number is its own value.
eval(_, S, W, num(N), V, S, W) :-
    in_range(N, V).
% (ID1, ID2) A name is looked up.
eval(R, S0, W0, id(X), V, S, W) :-
    bound(R, X, Bound), !,
    content(R, S0, W0, Bound, V, S, W).
% (TRUE) Unless a declaration hides it, true is 1,
eval(_, S, W, id(true), 1, S, W).
% (FALSE) false is 0,
eval(_, S, W, id(false), 0, S, W).
% (PRIMV) and the name of a primitive is that primitive.
eval(R, S, W, Name, primitive(Name), S, W) :-
    is_primitive(R, Name), !.
% (IF1, IF0) Only the chosen branch is evaluated.
eval(R, S0, W0, if(Test, Then, Else), V, S, W) :-
    eval(R, S0, W0, Test, B, S1, W1),
    choose(B, Then, Else, Branch),
    eval(R, S1, W1, Branch, V, S, W).
% (ABS) A closure keeps the current environment.
eval(R, S, W, abs(Params, Body), closure(Params, Body, R), S, W).
% (PRIM) The operands, then π.
eval(R, S0, W0, app(Name, Operands), V, S, W) :-
    is_primitive(R, Name), !,
    operands(R, S0, W0, Operands, Vs, S, W),
    apply_primitive(Name, Vs, V).
% (APP, APPR) The callee comes first.
eval(R, S0, W0, app(E, Args), V, S, W) :-
    eval(R, S0, W0, E, Callee, S1, W1),
    invoke(R, S1, W1, Callee, Args, V, S, W).
% (ALLOC) Every cell of a new vector holds any.
eval(R, S0, W0, alloc(Length), vector(A, N), S, W) :-
    eval(R, S0, W0, Length, N, S1, W),
    valid_length(N),
    allocate(S1, N, A, S).
% (LEN) A vector carries its length.
eval(R, S0, W0, len(Vector), N, S, W) :-
    eval(R, S0, W0, Vector, B, S, W),
    B = vector(_, N).
% (NTH) What a cell holds.
eval(R, S0, W0, nth(Vector, Index), V, S, W) :-
    operands(R, S0, W0, [Vector, Index], [B, I], S, W),
    cell(B, I, A),
    fetch(S, A, I, V).

%! content(+R, +S0, +W0, +Bound, -V, -S, -W) is semidet: a name that is bound to Bound gives V.

% (ID1) A variable gives what its cell holds.
content(_, S, W, address(A), V, S, W) :- !,
    fetch(S, A, 0, V).
% (ID2) Any other name gives its value.
content(_, S, W, V, V, S, W).

%! operands(+R, +S0, +W0, +Expressions, -Vs, -S, -W) is semidet.
operands(_, S, W, [], [], S, W).
% (OPERANDS) From left to right.
operands(R, S0, W0, [E|Es], [V|Vs], S, W) :-
    eval(R, S0, W0, E, V, S1, W1),
    operands(R, S1, W1, Es, Vs, S, W).

% ---------------------------------------------------------------------------------------------
% Calls

%! invoke(+R, +S0, +W0, +Callee, +Args, -V, -S, -W) is semidet.

% (APP, CALL) The arguments, then the body, with the parameters bound to them.
invoke(R, S0, W0, closure(Params, Body, Kept), Args, V, S, W) :-
    pass_each(R, S0, W0, Args, Vs, S1, W1),
    scope(Kept, R, Outer),
    bind_each(Params, Vs, Outer, Inner),
    body(Inner, S1, W1, Body, V, S, W).
% (APPR, CALLR) The closure's own name is bound last, and so hides a parameter of that name.
invoke(R, S0, W0, recursive(X, closure(Params, Body, Kept)), Args, V, S, W) :-
    pass_each(R, S0, W0, Args, Vs, S1, W1),
    scope(Kept, R, Outer),
    bind_each(Params, Vs, Outer, WithParams),
    bind(WithParams, X, recursive(X, closure(Params, Body, Kept)), Inner),
    body(Inner, S1, W1, Body, V, S, W).
% (APPP) A primitive that was passed as a value.
invoke(R, S0, W0, primitive(Name), Operands, V, S, W) :-
    operands(R, S0, W0, Operands, Vs, S, W),
    apply_primitive(Name, Vs, V).

%! body(+R, +S0, +W0, +Body, -V, -S, -W) is semidet: a body is a block or an expression.
body(R, S0, W0, Block, V, S, W) :-
    Block = [_|_], !,
    run_block(R, S0, W0, Block, V, S, W).
body(R, S0, W0, E, V, S, W) :-
    eval(R, S0, W0, E, V, S, W).

%! pass_each(+R, +S0, +W0, +Args, -Vs, -S, -W) is semidet.
pass_each(_, S, W, [], [], S, W).
% (ARGUMENTS) From left to right.
pass_each(R, S0, W0, [Arg|Args], [V|Vs], S, W) :-
    pass(R, S0, W0, Arg, V, S1, W1),
    pass_each(R, S1, W1, Args, Vs, S, W).

%! pass(+R, +S0, +W0, +Arg, -V, -S, -W) is semidet: the parameter will be bound to V.

% (REF) An address is passed without reading its cell (2022).
pass(R, S0, W0, adr(LValue), address(A), S, W) :- !,
    locate(R, S0, W0, LValue, A, S, W).
% (VAL) Anything else is passed by value.
pass(R, S0, W0, E, V, S, W) :-
    eval(R, S0, W0, E, V, S, W).

%! scope(+Kept, +Callers, -R) is det: the environment that a body starts from.

% (SCOPE) Scope is static: it is the one that the closure kept.
scope(Kept, _, Kept).

:- include(domains).
