package dev.createosemu.project;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.sun.source.tree.ClassTree;
import com.sun.source.tree.CompilationUnitTree;
import com.sun.source.tree.MethodTree;
import com.sun.source.tree.ModifiersTree;
import com.sun.source.tree.Tree;
import com.sun.source.tree.VariableTree;
import com.sun.source.util.DocTrees;
import com.sun.source.util.JavacTask;
import com.sun.source.util.TreePath;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import javax.lang.model.element.Modifier;
import javax.tools.ToolProvider;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Javadoc's own lint would also demand a tag for every parameter and result. */
class PublicJavadocTest {
  private static final Path ROOT = Path.of(System.getProperty("project.root"));

  @ParameterizedTest
  @ValueSource(
      strings = {
        "emulator/src/main/java/dev/createosemu",
        "junit-extension/src/main/java/dev/createosemu/junit",
        "testcontainers-module/src/main/java/dev/createosemu/testcontainers"
      })
  void everyPublicMemberHasJavadoc(String folder) throws IOException {
    var compiler = ToolProvider.getSystemJavaCompiler();
    try (var files = compiler.getStandardFileManager(null, null, UTF_8);
        var listing = Files.list(ROOT.resolve(folder))) {
      var sources =
          files.getJavaFileObjectsFromPaths(
              listing.filter(it -> it.toString().endsWith(".java")).toList());
      var task = (JavacTask) compiler.getTask(null, files, null, null, null, sources);
      List<Member> members = new ArrayList<>();
      for (CompilationUnitTree unit : task.parse()) {
        unit.getTypeDecls()
            .forEach(type -> collect(new TreePath(new TreePath(unit), type), "", members));
      }
      DocTrees docs = DocTrees.instance(task);

      assertThat(members).isNotEmpty();
      assertThat(
              members.stream()
                  .filter(it -> docs.getDocComment(it.path()) == null)
                  .map(Member::name))
          .as("public members without Javadoc")
          .isEmpty();
    }
  }

  private static void collect(TreePath path, String owner, List<Member> members) {
    Tree tree = path.getLeaf();
    if (tree instanceof ClassTree type && needsJavadoc(type.getModifiers(), path)) {
      members.add(new Member(owner + type.getSimpleName(), path));
      type.getMembers()
          .forEach(
              member ->
                  collect(new TreePath(path, member), owner + type.getSimpleName() + ".", members));
    } else if (tree instanceof MethodTree method && needsJavadoc(method.getModifiers(), path)) {
      members.add(new Member(owner + method.getName() + "()", path));
    } else if (tree instanceof VariableTree field && needsJavadoc(field.getModifiers(), path)) {
      members.add(new Member(owner + field.getName(), path));
    }
  }

  /** An override inherits its comment. */
  private static boolean needsJavadoc(ModifiersTree modifiers, TreePath path) {
    Tree.Kind owner = path.getParentPath().getLeaf().getKind();
    Set<Modifier> flags = modifiers.getFlags();
    boolean isVisible =
        (owner == Tree.Kind.INTERFACE || owner == Tree.Kind.ANNOTATION_TYPE)
            ? !flags.contains(Modifier.PRIVATE)
            : flags.contains(Modifier.PUBLIC) || flags.contains(Modifier.PROTECTED);
    return isVisible
        && modifiers.getAnnotations().stream()
            .noneMatch(it -> it.getAnnotationType().toString().equals("Override"));
  }

  private record Member(String name, TreePath path) {}
}
