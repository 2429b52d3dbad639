% The rules of the standard language, clause for clause, for SWI-Prolog.
% swipl -O l.pl PROGRAMS.txt   reads one term a clause; prints status, type, value, steps, milliseconds.
:- initialization(main, main).

lookup([X-A|_], X, A).
lookup([Y-_|R], X, A) :- X \== Y, lookup(R, X, A).
cat(R, S, U) :- append(S, R, U).  % newest binding first

value(lit(_)).
value(closure(_,_,_)).
value(con(_,_)).
value(app(H,V)) :- data(H), value(V).
data(con(_,_)).
data(app(H,V)) :- data(H), value(V).
rigid(pcon(_,_)).
rigid(papp(P,_)) :- rigid(P).

matches(pvar(X,_), V, [X-V]).
matches(pcon(C,T), con(C,T), []).
matches(papp(P,Q), app(H,V), U) :- matches(P,H,R), matches(Q,V,S), cat(R,S,U).

ptype(pvar(X,T), T, [X-T]).
ptype(pcon(_,T), T, []).
ptype(papp(P,Q), T, D) :- rigid(P), ptype(P,arrow(S,T),D1), ptype(Q,S,D2), cat(D1,D2,D).

etype(lit(_), _, int).
etype(op(_,A,B), G, int) :- etype(A,G,int), etype(B,G,int).
etype(var(X), G, T) :- lookup(G,X,T).
etype(con(_,T), _, T).
etype(app(A,B), G, T) :- etype(A,G,arrow(S,T)), etype(B,G,S).
etype(fn(P,E), G, arrow(S,T)) :- ptype(P,S,D), cat(G,D,G1), etype(E,G1,T).
etype(closure(R,P,E), _, arrow(S,T)) :- rtype(R,G), ptype(P,S,D), cat(G,D,G1), etype(E,G1,T).
etype(frame(R,E), _, T) :- rtype(R,G), etype(E,G,T).
etype(scope(D,E), G, T) :- dtype(D,G,L), cat(G,L,G1), etype(E,G1,T).
dtype(denv(R), _, D) :- rtype(R,D).
dtype(dmatch(P,E), G, D) :- ptype(P,T,D), etype(E,G,T).
dtype(join(A,B), G, D) :- dtype(A,G,D1), cat(G,D1,G1), dtype(B,G1,D2), cat(D1,D2,D).
rtype([], []).
rtype([X-V|R], [X-T|G]) :- rtype(R,G), value(V), etype(V,[],T).

step(op(O,A,B), R, op(O,A1,B)) :- step(A,R,A1).
step(op(O,A,B), R, op(O,A,B1)) :- value(A), step(B,R,B1).
step(op(O,lit(M),lit(N)), _, lit(K)) :- arith(O,M,N,K).
step(var(X), R, V) :- lookup(R,X,V).
step(app(A,B), R, app(A1,B)) :- step(A,R,A1).
step(app(A,B), R, app(A,B1)) :- value(A), step(B,R,B1).
step(app(closure(R1,P,E),V), _, frame(R3,E)) :- value(V), matches(P,V,R2), cat(R1,R2,R3).
step(fn(P,E), R, closure(R,P,E)).
step(frame(R,E), _, frame(R,E1)) :- step(E,R,E1).
step(frame(_,V), _, V) :- value(V).
step(scope(D,E), R, scope(D1,E)) :- dstep(D,R,D1).
step(scope(denv(R1),E), R, scope(denv(R1),E1)) :- cat(R,R1,R2), step(E,R2,E1).
step(scope(denv(_),V), _, V) :- value(V).
dstep(dmatch(P,E), R, dmatch(P,E1)) :- step(E,R,E1).
dstep(dmatch(P,V), _, denv(R)) :- value(V), matches(P,V,R).
dstep(join(A,B), R, join(A1,B)) :- dstep(A,R,A1).
dstep(join(denv(R1),B), R, join(denv(R1),B1)) :- cat(R,R1,R2), dstep(B,R2,B1).
dstep(join(denv(R1),denv(R2)), _, denv(R3)) :- cat(R1,R2,R3).
arith(add,M,N,K) :- K is M+N.
arith(sub,M,N,K) :- K is M-N.
arith(mul,M,N,K) :- K is M*N.

steps(E, N, V, K) :- ( step(E,[],E1) -> M is N+1, steps(E1,M,V,K) ; V = E, K = N ).

type_text(int, 'Int').
type_text(ty(N), N).
type_text(arrow(S,T), X) :- type_text(S,A), type_text(T,B),
    ( S = arrow(_,_) -> format(atom(X),'(~w) -> ~w',[A,B]) ; format(atom(X),'~w -> ~w',[A,B]) ).
value_text(lit(N), N).
value_text(closure(_,_,_), '<fun>').
value_text(con(C,_), C).
value_text(app(H,V), X) :- value_text(H,A), value_text(V,B),
    ( ( V = app(_,_) ; V = lit(N), N < 0 ) -> format(atom(X),'~w (~w)',[A,B]) ; format(atom(X),'~w ~w',[A,B]) ).

report(E) :- etype(E,[],T), !, type_text(T,Type),
    get_time(T0), steps(E,0,V,N), get_time(T1), Ms is (T1-T0)*1000,
    ( value(V) -> Status = ok, value_text(V,Text) ; Status = stuck, Text = '' ),
    format('~w\t~w\t~w\t~w\t~2f~n', [Status,Type,Text,N,Ms]).
report(_) :- format('type-error\t\t\t\t~n').

main([File]) :- read_file_to_terms(File, Programs, []), forall(member(E,Programs), once(report(E))).
