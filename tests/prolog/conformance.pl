% Runs the INRIA conformance suite for ISO Prolog, on our engine or on SWI-Prolog:
%
%     aps prolog conformance.pl -g "run_tests('FOLDER'), halt"
%     swipl -g "run_tests('FOLDER'), halt" conformance.pl
%
% Each file of the folder holds terms [Goal, Expected]. The judgement is strict. The answers must
% come in the order and number given, and bind the goal's named variables as given and no further;
% `success` is one answer that binds none. An error must be an instance of the one given.
% A case that cannot be read fails.

:- op(700, xfx, <--).

%! run_tests(+Folder) is det: prints each failing case, then the count.
run_tests(Folder) :-
    directory_files(Folder, Entries),
    sort(Entries, Names),
    findall(Verdict, ( member(Name, Names), file_verdict(Folder, Name, Verdict) ), Verdicts),
    findall(passed, member(passed, Verdicts), Passes),
    length(Verdicts, Total),
    length(Passes, Passed),
    format('~d of ~d cases pass~n', [Passed, Total]).

%! file_verdict(+Folder, +Name, -Verdict) is nondet: passed or failed, for each case of a file.
file_verdict(Folder, Name, Verdict) :-
    \+ sub_atom(Name, 0, 1, _, '.'),
    atomic_list_concat([Folder, Name], /, Path),
    open(Path, read, Stream),
    set_prolog_flag(iso, true),
    set_prolog_flag(double_quotes, codes),
    repeat,
    catch(read_term(Stream, Case, [variable_names(Names)]), Error, Case = unreadable(Error)),
    (   Case == end_of_file
    ->  !, close(Stream), set_prolog_flag(iso, false), fail
    ;   judge(Name, Case, Names, Verdict)
    ).

%! judge(+File, +Case, +Names, -Verdict) is det: runs a case, and prints it if it fails.
judge(File, [Goal, Expected], Names, Verdict) :-
    !,
    term_variables(Goal, Variables),
    include(is_named(Names), Variables, Named),
    outcome(Goal, Named, Outcome),
    (   agrees(Expected, Named, Outcome)
    ->  Verdict = passed
    ;   Verdict = failed,
        Style = [quoted(true), variable_names(Names)],
        format('~w: ~W~n    expected ~W~n    got ~q~n',
               [File, Goal, Style, Expected, Style, Outcome])
    ).
judge(File, Other, _, failed) :- format('~w: ~q~n', [File, Other]).

%! is_named(+Names, @Variable) is semidet: the case gives Variable a name.
is_named(Names, Variable) :- member(_ = Named, Names), Named == Variable, !.

%! outcome(:Goal, +Named, -Outcome) is det: answers(Values) or raised(Formal); drops the output.
outcome(Goal, Named, Outcome) :-
    catch(( with_output_to(atom(_), findall(Named, Goal, Answers)), Outcome = answers(Answers) ),
          Ball,
          ball_outcome(Ball, Outcome)),
    set_prolog_flag(unknown, error).

%! ball_outcome(+Ball, -Outcome) is det: ISO makes any other uncaught ball a system error.
ball_outcome(error(Formal, _), raised(Formal)) :- !.
ball_outcome(_, raised(system_error)).

%! agrees(+Expected, +Named, +Outcome) is semidet: the outcome is the one that the case gives.
agrees(failure, _, answers([])).
agrees(success, Named, Outcome) :- agrees([[]], Named, Outcome).
agrees([First|Rest], Named, answers(Answers)) :- maplist(binds_as(Named), [First|Rest], Answers).
agrees(Error, _, raised(Formal)) :- subsumes_term(Error, Formal).

%! binds_as(+Named, +Bindings, +Answer) is semidet: Answer is Named under just those Bindings.
binds_as(Named, Bindings, Answer) :- \+ \+ ( maplist(bind, Bindings), Named =@= Answer ).

%! bind(+Binding) is semidet: makes one binding of an expected answer.
bind(Value <-- Value).

%! exists(+Indicator) is semidet: the suite's way to ask whether a built-in is there.
exists(Name/Arity) :- functor(Head, Name, Arity), predicate_property(Head, built_in).
