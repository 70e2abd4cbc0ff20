% Prolog II's tree of worlds, which decides what identifier a name stands for.
%
% A world is the list of names from itself up to "origine". A name means the identifier of the
% nearest world that has one, or else a new identifier of the current world.
:- module(prolog2_worlds,
          [ p2_start_worlds/0, p2_identifier/2, p2_name/2, p2_descend/1, p2_ascend/0,
            p2_subworlds/1, p2_kill_world/1, p2_purge/0 ]).

%! p2_start_worlds is det: starts in "ordinaire", under "origine".
p2_start_worlds :-
    dynamic(['$p2_world'/1, '$p2_identifier'/3, '$p2_name'/2]),
    nb_setval(p2_world, ["origine"]),
    forall(( p2_predefined(Name, _) ; p2_function(Name, _) ; Name = nil ),
           assertz('$p2_identifier'(Name, ["origine"], Name))),
    assertz('$p2_world'(["?????", "origine"])),
    p2_descend("ordinaire").

%! p2_identifier(+Name, -Identifier) is det: what the atom Name means in the current world.
p2_identifier(Name, Identifier) :-
    nb_getval(p2_world, Current),
    (   append(_, World, Current), call('$p2_identifier'(Name, World, Found)) -> true
    ;   gensym('identifier ', Found),
        assertz('$p2_identifier'(Name, Current, Found)), assertz('$p2_name'(Found, Name))
    ),
    Identifier = Found.

%! p2_name(+Identifier, -Name) is det: how Identifier is spelt.
p2_name(Identifier, Name) :-
    ( call('$p2_name'(Identifier, Found)) -> Name = Found ; Name = Identifier ).

%! p2_descend(+Name) is det: enters a child world, made if need be. The supervisor's is closed.
p2_descend(Name) :-
    nb_getval(p2_world, Parent), World = [Name|Parent],
    ( Name == "?????" -> p2_error(80) ; call('$p2_world'(World)) -> true
    ; assertz('$p2_world'(World)) ),
    enter(World).

%! p2_ascend is det: enters the parent world.
p2_ascend :- nb_getval(p2_world, [_|Parent]), ( Parent == [] -> p2_error(80) ; enter(Parent) ).

%! enter(+World) is det: makes World current, with the pointer at its top.
enter(World) :- nb_setval(p2_world, World), nb_setval(p2_pointer, 0).

%! p2_subworlds(-Names) is det: the children of the current world, oldest first.
p2_subworlds(Names) :-
    nb_getval(p2_world, World), findall(Name, call('$p2_world'([Name|World])), Names).

%! p2_kill_world(+Name) is det: removes a child world that has no child, with all it holds.
p2_kill_world(Name) :-
    nb_getval(p2_world, Parent), World = [Name|Parent],
    (   Name \== "?????", \+ call('$p2_world'([_|World])), retract('$p2_world'(World))
    ->  p2_forget_rules(World), retractall('$p2_identifier'(_, World, _))
    ;   p2_error(80)
    ).

%! p2_purge is det: removes the current world and its descendants, and enters its parent.
p2_purge :-
    nb_getval(p2_world, [Name|Parent]),
    ( Parent == [] -> p2_error(80) ; p2_subworlds(Children) ),
    forall(member(Child, Children), ( p2_descend(Child), p2_purge )),
    p2_ascend, p2_kill_world(Name).
