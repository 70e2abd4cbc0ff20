% Messages that a program turns on and off by topic.

%! debug(+Topic) is det: turns the messages of Topic on.
debug(Topic) :- '$debug_topics'(Topics), nb_setval('$debug_topics', [Topic|Topics]).

%! nodebug(+Topic) is det: turns them off.
nodebug(Topic) :-
    '$debug_topics'(Topics), delete(Topics, Topic, Rest), nb_setval('$debug_topics', Rest).

%! debugging(?Topic) is semidet: the messages of Topic are on.
debugging(Topic) :- '$debug_topics'(Topics), memberchk(Topic, Topics).

%! debug(+Topic, +Format, +Arguments) is det: writes a line on the error stream if Topic is on.
debug(Topic, Format, Arguments) :-
    (   debugging(Topic)
    ->  format(string(Text), Format, Arguments), flush_output, format(user_error, "% ~w~n", [Text])
    ;   true
    ).

%! '$debug_topics'(-Topics) is det: the topics that are on.
'$debug_topics'(Topics) :- ( nb_current('$debug_topics', Found) -> Topics = Found ; Topics = [] ).
