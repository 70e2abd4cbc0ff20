% A body sees the names of its caller, and not those of its declaration.

% (SCOPE) The environment that the closure kept is ignored.
scope(_, Callers, Callers).
