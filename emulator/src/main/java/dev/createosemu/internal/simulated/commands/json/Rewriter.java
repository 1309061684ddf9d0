package dev.createosemu.internal.simulated.commands.json;

import dev.createosemu.internal.simulated.commands.CommandFailure;
import java.util.List;
import java.util.function.UnaryOperator;
import net.thisptr.jackson.jq.Expression;
import net.thisptr.jackson.jq.Versions;
import net.thisptr.jackson.jq.internal.misc.Pair;
import net.thisptr.jackson.jq.internal.operators.BinaryOperator;
import net.thisptr.jackson.jq.internal.tree.ArrayConstruction;
import net.thisptr.jackson.jq.internal.tree.FormattingFilter;
import net.thisptr.jackson.jq.internal.tree.FunctionCall;
import net.thisptr.jackson.jq.internal.tree.FunctionDefinition;
import net.thisptr.jackson.jq.internal.tree.ImportStatement;
import net.thisptr.jackson.jq.internal.tree.ReduceExpression;
import net.thisptr.jackson.jq.internal.tree.StringInterpolation;
import net.thisptr.jackson.jq.internal.tree.TryCatch;
import net.thisptr.jackson.jq.internal.tree.VariableAccess;
import net.thisptr.jackson.jq.internal.tree.VariableKeyFieldConstruction;
import net.thisptr.jackson.jq.internal.tree.binaryop.SimpleBinaryOperatorExpression;
import net.thisptr.jackson.jq.internal.tree.binaryop.assignment.Assignment;
import net.thisptr.jackson.jq.internal.tree.binaryop.assignment.ComplexAssignment;
import net.thisptr.jackson.jq.internal.tree.binaryop.assignment.UpdateAssignment;
import net.thisptr.jackson.jq.internal.tree.literal.LongLiteral;
import net.thisptr.jackson.jq.internal.tree.literal.StringLiteral;
import net.thisptr.jackson.jq.internal.tree.matcher.matchers.ObjectMatcher;
import net.thisptr.jackson.jq.internal.tree.matcher.matchers.ValueMatcher;

/**
 * Rewrites jackson-jq's syntax tree, so that every expression counts against the budgets and the
 * constructs in which the library departs from jq behave as jq's do. It notes names on the way.
 */
final class Rewriter {
  private final Meter meter;
  private final Names names;
  private final Constructs constructs;
  private final Assignments assignments;

  Rewriter(Meter meter, Names names) {
    this.meter = meter;
    this.names = names;
    this.constructs = new Constructs(meter);
    this.assignments = new Assignments(meter);
  }

  Expression rewrite(Expression expression) {
    if (expression instanceof StringLiteral) {
      return expression;
    }
    var node = new TreeNode(expression);
    visit(node);
    return constructs.metered(corrected(expression, node));
  }

  private void visit(TreeNode node) {
    noteNames(node);
    meter.process().descend();
    try {
      node.replaceAll(this::rewriteField);
    } finally {
      meter.process().ascend();
    }
  }

  private Object rewriteField(Object value) {
    if (value instanceof Expression expression) {
      return rewrite(expression);
    }
    if (value instanceof List<?> list) {
      return list.stream().map(this::rewriteField).toList();
    }
    if (value instanceof Pair<?, ?> pair) {
      return Pair.of(rewriteField(pair._1), rewriteField(pair._2));
    }
    if (value instanceof BinaryOperator operator) {
      return new Arithmetic(meter, operator);
    }
    if (TreeNode.isNode(value)) {
      visit(new TreeNode(value));
    }
    return value;
  }

  private Expression corrected(Expression expression, TreeNode node) {
    if (expression instanceof TryCatch) {
      return constructs.attempt(
          node.expression("tryExpr"), node.has("catchExpr") ? node.expression("catchExpr") : null);
    } else if (expression instanceof Assignment) {
      return assignments.combine(
          node.expression("lhs"), (mapper, old, value) -> value, node.expression("rhs"));
    } else if (expression instanceof ComplexAssignment) {
      return assignments.combine(
          node.expression("lhs"),
          node.get("operator", BinaryOperator.class)::apply,
          node.expression("rhs"));
    } else if (expression instanceof UpdateAssignment) {
      return assignments.update(node.expression("lhs"), node.expression("rhs"));
    } else if (expression instanceof SimpleBinaryOperatorExpression) {
      wrap(node, "lhs", Constructs::lookingAhead);
      wrap(node, "rhs", Constructs::lookingAhead);
    } else if (expression instanceof ArrayConstruction) {
      wrap(node, "q", constructs::held);
    } else if (expression instanceof ReduceExpression) {
      wrap(node, "reduceExpr", constructs::held);
    } else if (expression instanceof FunctionDefinition) {
      wrap(node, "body", constructs::nested);
    } else if (expression instanceof StringInterpolation && !node.has("formatter")) {
      node.set("formatter", new FormattingFilter("text", Versions.JQ_1_7));
    } else if (expression instanceof LongLiteral literal) {
      node.set("value", Numbers.literal(literal.value().asText()));
    }
    return expression;
  }

  private static void wrap(TreeNode node, String field, UnaryOperator<Expression> wrapper) {
    if (node.has(field)) {
      node.set(field, wrapper.apply(node.expression(field)));
    }
  }

  private void noteNames(TreeNode node) {
    Object kind = node.node();
    if (kind instanceof FunctionCall) {
      names.use(node.text("name") + "/" + node.get("args", List.class).size());
    } else if (kind instanceof FormattingFilter) {
      names.use("@" + node.text("name") + "/0");
    } else if (kind instanceof VariableAccess || kind instanceof VariableKeyFieldConstruction) {
      names.use("$" + node.text("name"));
    } else if (kind instanceof FunctionDefinition) {
      List<?> parameters = node.get("args", List.class);
      names.define(node.text("fname") + "/" + parameters.size());
      parameters.stream()
          .map(String::valueOf)
          .forEach(name -> names.define(name.startsWith("$") ? name : name + "/0"));
    } else if (kind instanceof ValueMatcher) {
      names.define("$" + node.text("name"));
    } else if (kind instanceof ObjectMatcher.FieldMatcher && node.get("dollar", Boolean.class)) {
      names.define("$" + node.get("name", StringLiteral.class).value().asText());
    } else if (kind instanceof ImportStatement) {
      throw CommandFailure.unsupported("importing a module");
    }
  }
}
