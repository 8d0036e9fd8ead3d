<#ftl output_format="plainText">
% entente-datalog, version 1. A Secure Tropos model: run `clingo model.lp`.
% An unbounded depth is #sup. Ax5 and Ax7 only add smaller depths, so the greatest is shown in their place.
% Passing on gives the least of N - 1 and M, which takes three rules.

#defined owns/2. #defined provides/2. #defined requests/2. #defined depends/3.
#defined trust/5. #defined delegate/5. #defined delDenial/4. #defined prohibition/3.
#defined and_subservice/2. #defined or_subservice/2.

subservice(P,S) :- and_subservice(P,S).
subservice(P,S) :- or_subservice(P,S).

% Ax1, Ax2
aims(A,S) :- requests(A,S).
aims(B,S) :- depends(A,B,S), aims(A,S).

% Ax3, Ax4
trustChain(perm,A,B,S,N) :- trust(perm,A,B,S,N).
trustChain(perm,A,C,S,M) :- trustChain(perm,A,B,S,N), trustChain(perm,B,C,S,M), M < N.
trustChain(perm,A,C,S,N-1) :- trustChain(perm,A,B,S,N), trustChain(perm,B,C,S,M), M >= N, N >= 2, N != #sup.
trustChain(perm,A,C,S,#sup) :- trustChain(perm,A,B,S,N), trustChain(perm,B,C,S,M), M = #sup, N = #sup.

% Ax17 to Ax20
delDChain(A,B,S,N) :- delDenial(A,B,S,N).
delDChain(A,C,S,M) :- delDChain(A,B,S,N), delDChain(B,C,S,M), M < N.
delDChain(A,C,S,N-1) :- delDChain(A,B,S,N), delDChain(B,C,S,M), M >= N, N >= 2, N != #sup.
delDChain(A,C,S,#sup) :- delDChain(A,B,S,N), delDChain(B,C,S,M), M = #sup, N = #sup.
prohibitionChain(A,B,S) :- prohibition(A,B,S).
prohibitionChain(A,C,S) :- delDChain(A,B,S,_), prohibition(B,C,S).

% Ax6, Ax8, Ax12
has_per(A,S,#sup) :- owns(A,S).
has_per(B,S,M) :- delegate(perm,A,B,S,M), has_per(A,S,N), not prohibitionChain(A,B,S), M < N.
has_per(B,S,N-1) :- delegate(perm,A,B,S,M), has_per(A,S,N), not prohibitionChain(A,B,S), M >= N, N >= 2, N != #sup.
has_per(B,S,#sup) :- delegate(perm,A,B,S,M), has_per(A,S,N), not prohibitionChain(A,B,S), M = #sup, N = #sup.
has_per(A,P,N) :- has_per(A,S,N), subservice(P,S).

% Ax9 to Ax11, Ax13 to Ax16
fulfills(A,S) :- has_per(A,S,_), aims(A,S), provides(A,S).
fulfills(A,S) :- and_subservice(P,S), fulfills(A,P), fulfills(A,Q) : and_subservice(Q,S).
fulfills(A,S) :- or_subservice(P,S), fulfills(A,P).
satisfies(A,S) :- fulfills(A,S).
satisfies(A,S) :- depends(A,B,S), satisfies(B,S).
satisfies(A,S) :- and_subservice(P,S), satisfies(A,P), satisfies(A,Q) : and_subservice(Q,S).
satisfies(A,S) :- or_subservice(P,S), satisfies(A,P).

deeperTrust(A,B,S,N) :- trustChain(perm,A,B,S,N), trustChain(perm,A,B,S,M), M > N.
trustDepth(A,B,S,N) :- trustChain(perm,A,B,S,N), not deeperTrust(A,B,S,N).
deeperPermission(A,S,N) :- has_per(A,S,N), has_per(A,S,M), M > N.
permissionDepth(A,S,N) :- has_per(A,S,N), not deeperPermission(A,S,N).

violated("P1") :- requests(A,S), not satisfies(A,S).
violated("P2") :- delegate(perm,A,_,S,N), M < N : has_per(A,S,M).
violated("P3") :- delegate(perm,A,B,S,N), M < N : trustChain(perm,A,B,S,M).
violated("P4") :- has_per(B,S,N), owns(A,S), A != B, M < N : trustChain(perm,A,B,S,M).
violated("P5") :- fulfills(B,S), owns(A,S), A != B, not trustChain(perm,A,B,S,_).
violated("P6") :- fulfills(A,S), not has_per(A,S,_).
violated("P7") :- prohibitionChain(A,B,S), owns(A,S), has_per(B,S,_).
violated("P8") :- prohibitionChain(A,B,S), owns(A,S), fulfills(B,S).

#show aims/2. #show fulfills/2. #show satisfies/2.
#show trustDepth/4. #show permissionDepth/3. #show violated/1.

% The model
<#list facts as fact>
${fact}.
</#list>
