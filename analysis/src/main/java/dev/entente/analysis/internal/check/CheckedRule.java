package dev.entente.analysis.internal.check;

import dev.entente.compiler.interpret.Interpreter;
import dev.entente.compiler.model.Doc;
import dev.entente.compiler.model.Specification;
import dev.entente.compiler.model.Symbol;
import dev.entente.compiler.policy.Attribute;
import dev.entente.runtime.Limits;
import java.util.List;
import java.util.Map;

/**
 * A decision rule in one state, and what a bundle tells its callers about requests.
 *
 * @param marks the functions whose values requests carry
 * @param bearers for those that the bundle reads, the argument that is the request's subject,
 *     resource or action; -1 if none is
 * @param attributes the attributes that the bundle knows
 * @param anyResource whether the bundle is to answer also for resources that the state lacks
 */
public record CheckedRule(
    Specification specification,
    Interpreter machine,
    Limits limits,
    Symbol.NamedRule rule,
    Map<Symbol, Doc.Attribute> marks,
    Map<String, Integer> bearers,
    List<Attribute> attributes,
    boolean anyResource) {}
