% Integers have 63 bits and wrap around, as OCaml's do.

% (RANGE) Every result is taken modulo 2^63.
in_range(Exact, N) :-
    N is (Exact + (1 << 62)) mod (1 << 63) - (1 << 62).
