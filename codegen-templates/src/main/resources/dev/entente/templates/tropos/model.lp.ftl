<#ftl output_format="plainText">
% entente-datalog, version 1. A Secure Tropos model: run `clingo model.lp`.
% An unbounded depth is #sup. Only the greatest depth of each relation is shown.

#defined owns/2. #defined provides/2. #defined requests/2. #defined depends/3.
#defined trust/5. #defined delegate/5. #defined delDenial/4. #defined prohibition/3.
#defined and_subservice/2. #defined or_subservice/2.

% Trust and the right to prohibit travel in the same way, so one relation carries both.
% A chain that is extended has one level less to give.
chain(trust,Of,(From,To),Depth) :- trust(perm,From,To,Of,Depth).
chain(denial,Of,(From,To),Depth) :- delDenial(From,To,Of,Depth).
spare(Kind,Of,Ends,Depth-1) :- chain(Kind,Of,Ends,Depth), 1 < Depth, Depth < #sup.
spare(Kind,Of,Ends,#sup) :- chain(Kind,Of,Ends,#sup).
chain(Kind,Of,(From,To),Depth) :-
  spare(Kind,Of,(From,Via),Left), chain(Kind,Of,(Via,To),Rest), Depth = #min { D : D = (Left; Rest) }.

% An actor bans whom it prohibits itself, and whom its deputies prohibit.
speaksFor(Actor,Actor,Of) :- prohibition(Actor,_,Of).
speaksFor(Deputy,Actor,Of) :- chain(denial,Of,(Actor,Deputy),_).
bans(Actor,Other,Of) :- speaksFor(Speaker,Actor,Of), prohibition(Speaker,Other,Of).

% A permission starts at an owner. It flows down to the parts of a service, and along each open grant.
grant(Of,(From,To),Depth) :- delegate(perm,From,To,Of,Depth).
open(Of,(From,To),Depth) :- grant(Of,(From,To),Depth), not bans(From,To,Of).
part(Whole,Part) :- and_subservice(Part,Whole).
part(Whole,Part) :- or_subservice(Part,Whole).
holds(Of,Owner,#sup) :- owns(Owner,Of).
holds(Part,Actor,Depth) :- part(Whole,Part), holds(Whole,Actor,Depth).
canGive(Of,Actor,Depth-1) :- holds(Of,Actor,Depth), 1 < Depth, Depth < #sup.
canGive(Of,Actor,#sup) :- holds(Of,Actor,#sup).
holds(Of,To,Depth) :-
  canGive(Of,From,Left), open(Of,(From,To),Given), Depth = #min { D : D = (Left; Given) }.

% A need moves to whom an actor depends on.
need(Of,Actor) :- requests(Actor,Of).
need(Of,Supplier) :- need(Of,Client), depends(Client,Supplier,Of).

% An actor gets a service done, itself or for sure. Either way a whole follows from its parts.
done(itself,Actor,Of) :- need(Of,Actor), provides(Actor,Of), holds(Of,Actor,_).
done(surely,Actor,Of) :- done(itself,Actor,Of).
done(surely,Client,Of) :- done(surely,Supplier,Of), depends(Client,Supplier,Of).
done(How,Actor,Whole) :- done(How,Actor,Part), or_subservice(Part,Whole).
done(How,Actor,Whole) :-
  done(How,Actor,Part), and_subservice(Part,Whole), done(How,Actor,Each) : and_subservice(Each,Whole).

% The results
aims(Actor,Of) :- need(Of,Actor).
fulfills(Actor,Of) :- done(itself,Actor,Of).
satisfies(Actor,Of) :- done(surely,Actor,Of).
trustDepth(From,To,Of,Most) :- chain(trust,Of,(From,To),Most), Depth <= Most : chain(trust,Of,(From,To),Depth).
permissionDepth(Actor,Of,Most) :- holds(Of,Actor,Most), Depth <= Most : holds(Of,Actor,Depth).

% P3 to P5 each call for some trust, and P7 and P8 each forbid something to whom an owner bans.
callsFor("P3",Of,Ends,Depth) :- grant(Of,Ends,Depth).
callsFor("P4",Of,(Owner,Actor),Depth) :- owns(Owner,Of), permissionDepth(Actor,Of,Depth), Actor != Owner.
callsFor("P5",Of,(Owner,Actor),1) :- owns(Owner,Of), fulfills(Actor,Of), Actor != Owner.
forbids("P7",Actor,Of) :- permissionDepth(Actor,Of,_).
forbids("P8",Actor,Of) :- fulfills(Actor,Of).

violated(Name) :- callsFor(Name,Of,Ends,Wanted), Depth < Wanted : chain(trust,Of,Ends,Depth).
violated(Name) :- forbids(Name,Actor,Of), owns(Owner,Of), bans(Owner,Actor,Of).
violated("P1") :- requests(Actor,Of), not done(surely,Actor,Of).
violated("P2") :- grant(Of,(From,_),Given), Depth < Given : holds(Of,From,Depth).
violated("P6") :- done(itself,Actor,Of), not holds(Of,Actor,_).

#show aims/2. #show fulfills/2. #show satisfies/2.
#show trustDepth/4. #show permissionDepth/3. #show violated/1.

% The model
<#list facts as fact>
${fact}.
</#list>
