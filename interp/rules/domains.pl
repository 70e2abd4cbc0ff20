% The operations of the notes' semantic domains: environments, memory, output and primitives.
% They are the side conditions of the rules in common.pl.

% ---------------------------------------------------------------------------------------------
% Environments

%! bind(+R, +X, +V, -R1) is det: R1 = R[X = V].
bind(R, X, V, R1) :-
    put_assoc(X, R, V, R1).

%! bind_each(+Params, +Vs, +R, -R1) is semidet: in turn, so that a later parameter wins.
bind_each([], [], R, R).
bind_each([Param|Params], [V|Vs], R, R2) :-
    arg(1, Param, X),
    bind(R, X, V, R1),
    bind_each(Params, Vs, R1, R2).

%! bound(+R, +X, -V) is semidet: R(X) = V.
bound(R, X, V) :-
    get_assoc(X, R, V).

%! address_in(+Bound, -A) is semidet: a name that is bound to Bound is a variable, with its cell at A.
address_in(address(A), A).

% ---------------------------------------------------------------------------------------------
% Memory: memory(Next, Cells). The addresses below Next are allocated, and one that is not in
% Cells holds any.

%! empty_memory(-S) is det.
empty_memory(memory(0, Cells)) :-
    empty_assoc(Cells).

%! allocate(+S0, +N, -A, -S) is semidet: N new cells, from A on. 2^28 of them would fill 2 GiB.
allocate(memory(A, Cells), N, A, memory(Next, Cells)) :-
    N < 1 << 28,
    Next is A + N.

%! cell(+Vector, +I, -A) is semidet: the vector has a cell I, at A.
cell(vector(First, Length), I, A) :-
    integer(I), I >= 0, I < Length,
    A is First + I.

%! fetch(+S, +A, +I, -V) is semidet: S(A) = V. A is cell I of its vector, or a variable's and I is 0.

% (READ) A cell that holds any cannot be read.
fetch(memory(_, Cells), A, _, V) :-
    get_assoc(A, Cells, V).

%! update(+S0, +A, +V, -S) is det: S = S0[A := V].

% (WRITE) A cell holds any value.
update(memory(Next, Cells0), A, V, memory(Next, Cells)) :-
    put_assoc(A, Cells0, V, Cells).

% ---------------------------------------------------------------------------------------------
% Output

%! output(+N, +W0, -W) is semidet.

% (OUTPUT) The number is added to the output.
output(N, W, [N|W]) :-
    integer(N).

% ---------------------------------------------------------------------------------------------
% Primitives

%! is_primitive(+R, +Expression) is semidet: it names a primitive that no declaration hides.
is_primitive(R, id(X)) :-
    memberchk(X, [add, sub, mul, div, eq, lt, not]),
    \+ bound(R, X, _).

%! apply_primitive(+Name, +Operands, -V) is semidet.
apply_primitive(id(Op), Operands, V) :-
    integers(Operands),
    pi(Op, Operands, Exact),
    in_range(Exact, V).

%! integers(+Values) is semidet.
integers([]).
integers([N|Ns]) :-
    integer(N),
    integers(Ns).

%! pi(+Op, +Operands, -N) is semidet: π(Op)(Operands) = N, in unbounded integers.
pi(not, [B], N) :- ( B =:= 0 -> N = 1 ; N = 0 ).
pi(and, [A, B], N) :- ( A =:= 0 -> N = 0 ; N = B ).
pi(or, [A, B], N) :- ( A =:= 0 -> N = B ; N = 1 ).
pi(eq, [A, B], N) :- ( A =:= B -> N = 1 ; N = 0 ).
pi(lt, [A, B], N) :- ( A < B -> N = 1 ; N = 0 ).
pi(add, [A, B], N) :- N is A + B.
pi(sub, [A, B], N) :- N is A - B.
pi(mul, [A, B], N) :- N is A * B.
% (DIV) Division truncates toward zero.
pi(div, [A, B], N) :- B =\= 0, N is A // B.

%! in_range(+Exact, -N) is semidet: N is the machine's integer for Exact.

% (RANGE) Integers have 64 bits, and a result beyond them has no value.
in_range(N, N) :-
    N >= -9223372036854775808, N =< 9223372036854775807.
