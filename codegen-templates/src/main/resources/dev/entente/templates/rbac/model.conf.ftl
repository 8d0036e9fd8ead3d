<#ftl output_format="plainText">
# Entente RBAC for Casbin, format version 1.
# Names carry their kind as a prefix, so that nobody gains a right by being called like a role.
# g: a user acts in a role, or a role includes a junior.
# g2: a user is a member of a coalition.
# g3: a coalition holds an item.
<#if domains>
# g4: a user acts in a role within one coalition, which is the domain.
</#if>

[request_definition]
r = subject, coalition, resource, action

[policy_definition]
p = holder, resource, action

[role_definition]
g = _, _
g2 = _, _
g3 = _, _
<#if domains>
g4 = _, _, _
</#if>

[policy_effect]
e = some(where (p.eft == allow))

[matchers]
m = "item:" + r.resource == p.resource && "action:" + r.action == p.action && ("user:" + r.subject == p.holder || (<#if domains>(</#if>g("user:" + r.subject, p.holder)<#if domains> || g4("user:" + r.subject, p.holder, "coalition:" + r.coalition))</#if> && g2("user:" + r.subject, "coalition:" + r.coalition) && g3("coalition:" + r.coalition, p.resource)))
