% `div` rounds toward minus infinity, as Python's // does.

% (DIV) Prolog's div is the floor of the quotient.
pi(div, [A, B], N) :- B =\= 0, N is A div B.
