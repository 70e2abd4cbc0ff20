% The user's controls of the tracer, which is in system/tracer.pl.

%! trace is det: traces the queries to come. Inside a query, the tracer sees this goal first.
trace :-
    '$set_trace_mode'(creep),
    write(user_error, '% Tracing starts with the next query; or write: trace, Goal.\n').

%! notrace is det: stops tracing.
notrace :- '$set_trace_mode'(off).

%! nodebug is det: stops tracing.
nodebug :- '$set_trace_mode'(off).

%! abort is det: gives up the query, and goes back to the toplevel.
abort :- '$abort'.
