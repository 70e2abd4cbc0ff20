% Prolog II (A. Colmerauer, H. Kanoui, M. Van Caneghem, 1982): loads programs and answers commands.
%
% An identifier is an atom, a string a string, `a.b` the cell [a|b], and the tuple `<ff,x>`, also
% written `ff(x)`, is tuple(ff, X). The engine supplies unification, infinite trees and coroutines.
:- module(prolog2, [prolog2_main/1]).
:- use_module(library(prolog2/units)).
:- use_module(library(prolog2/worlds)).
:- use_module(library(prolog2/reader)).
:- use_module(library(prolog2/writer)).
:- use_module(library(prolog2/rules)).
:- use_module(library(prolog2/values)).
:- use_module(library(prolog2/predefined)).

%! prolog2_main(+Files) is semidet: runs a session. Fails if it reported an error.
prolog2_main(Files) :-
    prompt(_, >),
    p2_start_units, p2_start_worlds, p2_start_rules,
    forall(member(File, Files), load_program(File)),
    repeat,
    catch(next_command, Ball, stop_or_report(Ball)),
    !,
    p2_close_output,
    nb_getval(p2_faultless, true).

%! load_program(+File) is det: inserts all the statements of File in the current world.
load_program(File) :-
    atom_string(File, Unit),
    catch(( p2_select_input(Unit), repeat, p2_insert(end_of_file) -> true ), Ball, p2_report(Ball)),
    p2_select_input("console").

%! next_command is semidet: prints every answer to one command. Succeeds when the input has ended.
next_command :-
    catch(p2_read_command(Command), error(Fault, Context),
          ( p2_report(error(Fault, Context)), Command = end_of_file )),
    (   Command = command(Goals, Names)
    ->  forall(p2_solve_body(Goals), p2_write_answer(Names)), p2_fresh_line, fail
    ;   nb_getval(p2_input, user_input) -> true
    ;   p2_select_input("console"), fail
    ).

%! stop_or_report(+Ball) is semidet: succeeds on `bonsoir`; reports anything else, and fails.
stop_or_report(bonsoir) :- !, p2_fresh_line.
stop_or_report(unwind(Reason)) :- !, throw(unwind(Reason)).
stop_or_report(Ball) :- p2_select_output("console"), p2_report(Ball), fail.
