% The ISO predicates on streams and operators that have several answers or may call a hook.

%! write_term(@Term, +Options) is det: writes Term on the current output.
write_term(Term, Options) :- current_output(Stream), '$write_term'(Stream, Term, Options).

%! write_term(+Stream, @Term, +Options) is det: writes Term on Stream.
write_term(Stream, Term, Options) :- '$write_term'(Stream, Term, Options).

%! current_op(?Priority, ?Type, ?Name) is nondet: Name is such an operator.
current_op(Priority, Type, Name) :-
    '$operators'(Priority, Type, Name, Operators),
    member(op(Priority, Type, Name), Operators).

%! stream_property(?Stream, ?Property) is nondet: the open Stream has Property.
stream_property(Stream, Property) :-
    (   ( var(Stream) ; Stream = '$stream'(_) ; is_stream(Stream) ) -> true
    ;   throw(error(domain_error(stream, Stream), _))
    ),
    (   \+ \+ '$stream_property_name'(Property) -> true
    ;   throw(error(domain_error(stream_property, Property), _))
    ),
    findall(Stream-Property, '$stream_property'(Stream, Property), Answers),
    member(Stream-Property, Answers).

%! '$stream_property'(?Stream, ?Property) is nondet: stream_property/2, without its checks.
'$stream_property'(Stream, Property) :-
    ( var(Stream) -> '$open_streams'(Streams), member(Stream, Streams) ; true ),
    '$stream_properties'(Stream, Properties),
    member(Property, Properties).

%! '$stream_property_name'(?Property) is nondet: Property has the form of a stream property.
'$stream_property_name'(Property) :-
    member(Property, [input, output, file_name(_), mode(_), alias(_), position(_), type(_),
                      end_of_stream(_), eof_action(_), reposition(_), encoding(_), tty(_)]).
