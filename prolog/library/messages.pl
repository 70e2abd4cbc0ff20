% Errors and warnings, worded for a person.

%! print_message(+Kind, +Message) is det: writes an error or a warning on the error stream.
print_message(Kind, Message) :- '$print_message'(Kind, Message).

%! '$print_message'(+Kind, +Message) is det: the same, for the loader, whatever a program defines.
'$print_message'(Kind, Message) :-
    (   memberchk(Kind-Label, [error-'ERROR: ', warning-'Warning: '])
    ->  '$message_place'(Message, Place),
        '$message'(Message, Parts, []),
        flush_output,
        '$write_parts'([Label|Place], user_error),
        '$write_parts'(Parts, user_error),
        nl(user_error)
    ;   true
    ).

%! ansi_format(+Style, +Format, +Arguments) is det: format/2; the Style is ignored.
ansi_format(_, Format, Arguments) :- format(Format, Arguments).

%! '$print_term'(+Message) is det: writes a message that has no wording.
'$print_term'(Message) :- format(user_error, "~q~n", [Message]).

%! '$message_place'(+Message, -Parts) is det: the line being loaded, unless Message has its own.
'$message_place'(Message, Parts) :-
    (   source_location(File, Line),
        \+ ( Message = error(syntax_error(_), Place), nonvar(Place), Place = file(_, _, _, _) )
    ->  Parts = [File, :, Line, ': ']
    ;   Parts = []
    ).

%! message_to_string(+Message, -Text) is det: the wording, without a label or a final newline.
message_to_string(Message, Text) :-
    '$message'(Message, Parts, []),
    maplist('$part_text', Parts, Texts),
    atomic_list_concat(Texts, Atom),
    atom_string(Atom, Text).

%! '$part_text'(+Part, -Text) is det: a part is text, quoted(Term) or format(Format, Arguments).
'$part_text'(quoted(Term), Text) :-
    !,
    format(string(Text), "~W", [Term, [quoted(true), numbervars(true), max_depth(12)]]).
'$part_text'(format(Format, Arguments), Text) :- !, format(string(Text), Format, Arguments).
'$part_text'(Part, Text) :- format(string(Text), "~w", [Part]).

%! '$write_parts'(+Parts, +Stream) is det: writes the text of each.
'$write_parts'([], _).
'$write_parts'([Part|Parts], Stream) :-
    '$part_text'(Part, Text), write(Stream, Text), '$write_parts'(Parts, Stream).

%! '$message'(+Message)// is det: the parts of the wording.
'$message'(Message) --> { var(Message) }, !, ['Unknown message: ', quoted(Message)].
'$message'(error(Formal, Context)) -->
    { nonvar(Formal) }, '$error_context'(Context), '$error'(Formal), !, '$error_remark'(Context).
'$message'(format(Format, Arguments)) --> !, [format(Format, Arguments)].
'$message'(singletons(Names)) --> !, ['Singleton variables: ', Names].
'$message'(directive_failed(Goal)) --> !, ['Goal (directive) failed: ', quoted(Goal)].
'$message'(discontiguous(Indicator)) -->
    !,
    ['Clauses of ', quoted(Indicator), ' are not together in the source file\n'],
    ['    If that is meant, declare :- discontiguous ', quoted(Indicator), '.'].
'$message'(redefined(Indicator, File)) -->
    !,
    ['Redefined ', quoted(Indicator), ', which was defined in ', File].
'$message'(Ball) --> ['Unhandled exception: ', quoted(Ball)].

%! '$error_context'(?Context)// is det: the place or the predicate that an error comes from.
'$error_context'(Context) -->
    (   { var(Context) } -> []
    ;   { Context = file(File, Line, Column, _) } -> [File, :, Line, :, Column, ': ']
    ;   { Context = context(Culprit, _), nonvar(Culprit) } -> [quoted(Culprit), ': ']
    ;   []
    ).

%! '$error_remark'(?Context)// is det: the explanation that came with an error, if any.
'$error_remark'(Context) -->
    ( { Context = context(_, Remark), atomic(Remark) } -> [' (', Remark, ')'] ; [] ).

%! '$error'(+Formal)// is semidet: the wording of a standard error.
'$error'(instantiation_error) --> ['Arguments are not sufficiently instantiated'].
'$error'(uninstantiation_error(Term)) --> ['Unbound variable expected, found ', quoted(Term)].
'$error'(type_error(evaluable, Name)) --> ['Arithmetic: ', quoted(Name), ' is not a function'].
'$error'(type_error(Type, Term)) --> ['Type error: ', Type, ' expected, found ', quoted(Term)].
'$error'(domain_error(Domain, Term)) -->
    ['Domain error: ', Domain, ' expected, found ', quoted(Term)].
'$error'(existence_error(procedure, Indicator)) -->
    ['Unknown procedure: ', quoted(Indicator)], '$other_arities'(Indicator).
'$error'(existence_error(source_sink, File)) --> ['Cannot find the file ', quoted(File)].
'$error'(existence_error(Kind, Term)) --> [Kind, ' ', quoted(Term), ' does not exist'].
'$error'(permission_error(Action, Kind, Term)) -->
    ['No permission to ', Action, ' '], '$words'(Kind), [' ', quoted(Term)].
'$error'(evaluation_error(What)) --> ['Arithmetic: evaluation error: ', What].
'$error'(representation_error(What)) --> ['Cannot represent: '], '$words'(What).
'$error'(resource_error(What)) --> ['Not enough resources: ', What].
'$error'(syntax_error(What)) --> ['Syntax error: '], '$words'(What).
'$error'(assertion_failed(Goal)) --> ['Assertion failed: ', quoted(Goal)].
'$error'(missing_directive(Name)) --> ['No matching :- ', Name].
'$error'(format(Text)) --> ['Format error: ', Text].

%! '$words'(?Name)// is det: an atom, with spaces for its underscores.
'$words'(Name) -->
    (   { atom(Name) }
    ->  { atomic_list_concat(Words, '_', Name), atomic_list_concat(Words, ' ', Text) }, [Text]
    ;   [quoted(Name)]
    ).

%! '$other_arities'(?Indicator)// is det: suggests the predicates that have the same name.
'$other_arities'(Indicator) -->
    (   { Indicator = Name/_, atom(Name),
          numlist(0, 16, Arities), convlist('$known_indicator'(Name), Arities, Known),
          delete(Known, Indicator, [First|Others]) }
    ->  ['\n    Did you mean ', quoted(First)], '$alternatives'(Others), [?]
    ;   []
    ).

%! '$known_indicator'(+Name, +Arity, -Indicator) is semidet: Name/Arity is defined.
'$known_indicator'(Name, Arity, Name/Arity) :-
    functor(Head, Name, Arity), '$predicate_kind'(Head, _).

%! '$alternatives'(+Terms)// is det: each term, after "or".
'$alternatives'([]) --> [].
'$alternatives'([Term|Terms]) --> [' or ', quoted(Term)], '$alternatives'(Terms).
