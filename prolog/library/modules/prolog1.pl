% The supervisor of Prolog I, the first Marseille Prolog (P. Roussel's manual, 1975, chapter IV):
% it reads jobs one after the other, keeps the clauses and proves the commands.
:- module(prolog1, [prolog1_main/1]).

:- use_module(library(prolog1/terms)).
:- use_module(library(prolog1/tokens)).
:- use_module(library(prolog1/parser)).
:- use_module(library(prolog1/grammar)).
:- use_module(library(prolog1/clauses)).
:- use_module(library(prolog1/prover)).

%! prolog1_main(+Files) is semidet: runs Files, then standard input; fails if it reported an error.
prolog1_main(Files) :-
    forget_operators,
    forget_clauses,
    nb_setval(prolog1_faultless, true),
    catch(run_sources(Files), prolog1_stop, true),
    nb_getval(prolog1_faultless, true).

%! run_sources(+Files) is det: runs the jobs of each file, then those of standard input.
run_sources([]) :-
    read_from(user_input, '<stdin>'),
    run_jobs.
run_sources([File|Files]) :-
    open(File, read, Stream),
    read_from(Stream, File),
    run_jobs,
    close(Stream),
    run_sources(Files).

%! run_jobs is det: runs jobs up to the end of the input; an error ends one job only.
run_jobs :-
    repeat,
    flush_output,
    job_tokens(Tokens),
    (   Tokens = [end_of_file-_]
    ->  !
    ;   Tokens = [_-Line|_],
        nb_setval(prolog1_job_line, Line),
        catch(run_tokens(Tokens), Ball, recover(Ball, Line)),
        fail
    ).

%! run_tokens(+Tokens) is det: parses one job and runs it.
run_tokens(Tokens) :- parse_job(Tokens, Job), run_job(Job).

%! run_job(+Job) is det: proves a command in every way, or keeps a clause or a grammar rule.
run_job(command(Literals)) :- ( prove(Literals), nl, fail ; true ).
run_job(clause(Head, Body)) :- define_clause(Head, Body).
run_job(rule(Left, Right)) :- rule_clause(Left, Right, Head, Body), append_clause(Head, Body).

%! recover(+Ball, +JobLine) is det: reports what ended a job early; passes on any other ball.
recover(prolog1_syntax(Line, Message), _) :- !, report(Line, 'syntax error', Message).
recover(error(resource_error(_), _), Line) :- !, report(Line, error, 'out of memory').
recover(Ball, _) :- throw(Ball).
